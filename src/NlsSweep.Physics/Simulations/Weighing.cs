using NlsSweep.Physics.Census;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>The run that finds the mass on each side of a potential, where those that follow the solitons leave it open.</summary>
/// <remarks>
/// A box that travels with a soliton absorbs waves that have yet to meet the potential, and leaves others lingering in it. So this run
/// has a box at rest. It keeps no records and none of the user's grid, and so neither can move the masses.
/// </remarks>
internal static class Weighing
{
    private const double ShareOfTotal = 1e-4;

    // A soliton that has not settled has its mass only to about this share of the total.
    private const double ShareOfDoubt = 0.02;

    /// <summary>The run, if the others call for one. With a potential all the typed solitons share a box.</summary>
    public static RunPlan? Plan(SolverSettings solver, FinishedRun[] runs)
    {
        Outcome first = runs[0].Outcome;
        return solver is { IsClosed: false, IsConvergenceStudy: false } && first.PartitionError?.Largest() > Tolerance(solver, first)
            && runs.All(run => run.Plan.Row is null || run.Outcome.PartitionError is not null)
            ? new RunPlan(runs[0].Plan.Members, null, new(TargetRule.Weighing) { MeetingTime = runs.Max(run => run.Outcome.MeetingTime ?? 0) })
            : null;
    }

    public static Problem ProblemOf(Problem whole, Outcome first) => whole with
    {
        Solver = new()
        {
            Until = whole.Solver.Until,
            MaxTime = whole.Solver.MaxTime,
            Tolerance = Tolerance(whole.Solver, first),
            HoldsAll = true,
        },
        Record = new(),
    };

    /// <summary>A row with the weighed masses, if they are known better than its own.</summary>
    /// <param name="row">The row.</param>
    /// <param name="weighed">The outcome of the weighing.</param>
    /// <param name="solitons">The solitons that leave. On a threshold the weighing may have sent one elsewhere.</param>
    public static Outcome Into(Outcome row, Outcome weighed, IEnumerable<Part> solitons)
    {
        if (weighed is not { Status: Status.Finished, Partition: { } masses, PartitionError: { } errors })
        {
            return row with { Note = Notes.Join(row.Note, $"the run that weighs each side of the potential broke down: {weighed.Reason}") };
        }

        double missing = Math.Max(MassOf(Fate.Reflected) - masses.Reflected, MassOf(Fate.Transmitted) - masses.Transmitted);
        errors = missing > errors.Largest() + (ShareOfDoubt * weighed.InitialMass) ? Partition.Each(weighed.InitialMass!.Value) : errors;
        return errors.Largest() < row.PartitionError?.Largest() ? row with { Partition = masses, PartitionError = errors } : row;

        double MassOf(Fate fate) => solitons.Where(part => part.Fate == fate && part.IsCertain).Sum(part => part.Mass);
    }

    private static double Tolerance(SolverSettings solver, Outcome first) =>
        Math.Max(solver.Tolerance, ShareOfTotal * first.InitialMass!.Value);
}
