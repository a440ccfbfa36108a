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

    // Sloshing states lost up to three times the error that their first hundred units of time gave.
    private const double SlowLeak = 8;

    /// <summary>The run, if the others call for one. With a potential all the typed solitons share a box.</summary>
    public static RunPlan? Plan(SolverSettings solver, FinishedRun[] runs, IEnumerable<FoundSoliton> solitons)
    {
        Outcome first = runs[0].Outcome;
        if (solver.IsClosed || first.PartitionError is not { } errors || errors.Largest() <= Tolerance(solver, first)
            || runs.Any(run => run.Plan.Row is not null && run.Outcome.PartitionError is null))
        {
            return null;
        }

        IEnumerable<Part> parts = solver.Until is { } until
            ? from run in runs
              let end = run.Outcome.End
              where end is not null && run.Outcome.MeetingTime < until
              select new Part(new(end.Omega, end.Velocity, end.Position, 0), until, 0, null)
            : from found in solitons
              where found.EndsAs is not null
              let path = found.Limits(solver.Tolerance) ?? found.Best.RoughLimits!
              select new Part(new(path.Omega, path.Velocity, path.Shift, 0), 0, 0, found.EndsAs);
        var target = new Target(TargetRule.Weighing, Taken: [.. parts]) { MeetingTime = runs.Max(run => run.Outcome.MeetingTime ?? 0) };
        return new RunPlan(runs[0].Plan.Members, null, target);
    }

    public static Problem ProblemOf(Problem whole, Outcome first) => whole with
    {
        Solver = new()
        {
            Until = whole.Solver.Until,
            MaxTime = whole.Solver.MaxTime,
            Tolerance = Tolerance(whole.Solver, first),
            Symmetry = whole.Solver.Symmetry,
            HoldsAll = true,
        },
        Record = new(),
    };

    /// <summary>A row with the weighed masses, if they are known better than its own.</summary>
    /// <param name="row">The row.</param>
    /// <param name="weighed">The outcome of the weighing.</param>
    /// <param name="solitons">The solitons that the other runs found. On a threshold the weighing may have sent one elsewhere.</param>
    public static Outcome Into(Outcome row, Outcome weighed, IReadOnlyList<FoundSoliton> solitons)
    {
        if (weighed is not { Status: Status.Finished, Partition: { } masses, PartitionError: { } errors })
        {
            return row with { Note = Notes.Join(row.Note, $"the run that weighs each side of the potential broke down: {weighed.Reason}") };
        }

        // A trapped state that still oscillates goes on radiating, ever more slowly.
        if (solitons.Any(found => found.Best.IsTrapped && found.Run?.Outcome.Status != Status.Steady))
        {
            errors = errors.With(Partition.Each(Math.Min(masses.Trapped, SlowLeak * errors.Largest())), Math.Max);
        }

        double missing = Math.Max(MassOf(Fate.Reflected) - masses.Reflected, MassOf(Fate.Transmitted) - masses.Transmitted);
        errors = missing > errors.Largest() + (ShareOfDoubt * weighed.InitialMass) ? Partition.Each(weighed.InitialMass!.Value) : errors;
        return errors.Largest() < row.PartitionError?.Largest() ? row with { Partition = masses, PartitionError = errors } : row;

        double MassOf(Fate fate) => solitons.Where(found => found.EndsAs == fate && found.Best.IsCertain).Sum(found => found.Best.Mass);
    }

    private static double Tolerance(SolverSettings solver, Outcome first) =>
        Math.Max(solver.Tolerance, ShareOfTotal * first.InitialMass!.Value);
}
