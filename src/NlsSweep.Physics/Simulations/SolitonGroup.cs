using NlsSweep.Physics.Census;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Typed solitons that share a box, and the runs that have been done on it.</summary>
internal sealed class SolitonGroup(Problem problem, int[] members, FinishedRun[] finished)
{
    // Bounds the runs for further parts, should each find yet another.
    private const int MostFurtherRuns = 24;

    private readonly SolverSettings _solver = problem.Solver;
    private readonly FinishedRun[] _runs = Array.FindAll(finished, run => run.Plan.Target.Rule != TargetRule.Weighing);
    private readonly FinishedRun? _weighing = Array.Find(finished, run => run.Plan.Target.Rule == TargetRule.Weighing);

    public int[] Members => members;

    /// <summary>The solitons that the runs have found, each once.</summary>
    public IReadOnlyList<FoundSoliton> Solitons => field ??= _solver.Until is null ? FoundSoliton.Merge(_runs) : [];

    /// <summary>The first run's outcome, whose box has held the whole wave.</summary>
    public Outcome First => _runs[0].Outcome;

    public double? InitialMass => First.InitialMass;

    public double EndTime => _solver.Until ?? _runs.Max(run => run.Outcome.EndTime) ?? 0;

    public bool Radiates => members.Any(member => problem.Solitons[member].Radiates || members.Length > 1)
        && Row(members[0]).Balance?.RadiatedMass > _solver.Tolerance;

    /// <summary>The typed solitons at time zero, in the lab frame.</summary>
    public IEnumerable<Soliton> TypedPaths =>
        members.Select(member => problem.Solitons[member]).Select(typed => new Soliton(typed.Omega0, typed.V0, typed.D0, 0));

    /// <summary>The straight paths that its solitons end on, traced back to time zero.</summary>
    public IEnumerable<Soliton> FoundPaths => _solver.Until is null
        ? Solitons.Select(found => found.Limits(_solver.Tolerance)).OfType<Limits>()
            .Select(limits => new Soliton(limits.Omega, limits.Velocity, limits.Shift, 0))
        : TypedPaths.Zip(_runs, (typed, run) => run.Outcome.End is not { } end ? typed
            : new Soliton(end.Omega, end.Velocity, members.Length > 1 ? end.Position - (EndTime * end.Velocity) : typed.Position, 0));

    /// <summary>The next run that it needs: one for each row, one for each soliton that is still not known well, and a weighing.</summary>
    public RunPlan? NextRun()
    {
        if (_runs.Length < members.Length)
        {
            return new RunPlan(members, members[_runs.Length], TargetOfNextRow());
        }

        IEnumerable<FoundSoliton> open = _runs.Length - members.Length < MostFurtherRuns
            ? Solitons.Where(found => found.Run is null && !found.WasSought && !found.IsBound).OrderByDescending(found => found.Part.Mass)
            : [];
        return members.Length == 1 && _runs.Length == 1 && open.FirstOrDefault() is { } heaviest && Outweighs(heaviest, First)
            ? new RunPlan(members, null, new Target(TargetRule.Heavier, heaviest.Part))
            : open.FirstOrDefault(NeedsRun) is { } part ? new RunPlan(members, null, new Target(TargetRule.Found, part.Part))
            : _weighing is null ? Weighing.Plan(_solver, _runs, Solitons)
            : null;
    }

    /// <summary>The outcome for one typed soliton. For a lone one it is that of the heaviest part.</summary>
    public Outcome Row(int member)
    {
        FinishedRun run = members.Length == 1 && _runs is [_, { Plan.Target.Rule: TargetRule.Heavier } second, ..]
            && !(second.Outcome.Census?.Followed?.Mass < First.Census?.Followed?.Mass)
            && second.Outcome.Census?.Followed is not null
                ? second
                : _runs[Array.IndexOf(members, member)];
        Outcome row = WithScatteringLimits(run.Outcome) with
        {
            Steps = member == members[0]
                ? finished.Where(other => other.Plan.Row is null || other.Plan.Row == member).Sum(other => other.Outcome.Steps)
                : run.Outcome.Steps,
            Recording = run.Outcome.Recording is { } kept ? kept with { SharedBox = members.Length > 1 ? members[0] : null } : null,
        };
        row = row with { Partition = First.Partition, PartitionError = First.PartitionError };
        row = _weighing is null ? row : Weighing.Into(row, _weighing.Outcome, Solitons);
        row = row with { Note = Notes.Join(row.Note, row.Census?.Doubt ?? Unsearched(row)) };
        FinishedRun[] others = [.. _runs.Where(other => other.Plan.Row is { } typed && typed != member)];
        if (Array.Find(others, other => AreOne(row, other.Outcome)) is { } twin)
        {
            return row with
            {
                Balance = row.Balance is { } shared ? shared with { RadiatedMass = null, RadiatedMassError = null } : null,
                Note = Notes.Join(row.Note, $"it cannot be told from soliton {twin.Plan.Row}, so both rows describe the same one"),
            };
        }

        // The box holds them all, so the others' mass is not radiation.
        double? theirs = others.Aggregate((double?)0, (sum, other) => sum + other.Outcome.Balance?.SolitonMass);
        double? theirError = others.Aggregate((double?)0, (sum, other) => sum + other.Outcome.Balance?.SolitonMassError);
        return row.Balance is not { } balance ? row : row with
        {
            Balance =
                balance with { RadiatedMass = balance.RadiatedMass - theirs, RadiatedMassError = balance.RadiatedMassError + theirError },
        };
    }

    private static bool Outweighs(FoundSoliton found, Outcome followed) =>
        followed.Status is Status.Steady or Status.Unsettled or Status.Dispersed
        && found.Part.Mass > (1 + 1e-4) * (followed.Census?.Followed?.Mass ?? 0);

    /// <summary>A run could not do better than the transform before a soliton has turned through some tens of radians.</summary>
    private bool NeedsRun(FoundSoliton found) =>
        found.Part.Limits is not { } limits || (limits.WorstError() > _solver.Tolerance && !(_solver.MaxTime * limits.Omega < 50));

    /// <summary>Each of several rows takes the soliton most like its typed one that no earlier row has.</summary>
    private Target TargetOfNextRow() => members.Length == 1
        ? new Target(TargetRule.Heaviest)
        : new Target(TargetRule.Typed, Taken: [.. _runs.Select(run => run.Outcome.Census?.Followed).OfType<Part>()]);

    /// <summary>
    /// A cubic soliton that has left a potential may be too slow to settle before the run must end. The transform of the computed wave then
    /// gives its limits. In free space, with no drive, that would only repeat the exact check, so it is not done there.
    /// </summary>
    private Outcome WithScatteringLimits(Outcome row) =>
        !problem.Model.Has(EquationProperties.Integrable)
            && row is { Status: Status.Unsettled, Oscillation: null, Census.Followed: { Limits: { } limits } part }
        && limits.WorstError() <= _solver.Tolerance && !Solitons.Any(found => found.IsBound)
            ? row with
            {
                Status = Status.Steady,
                Reason = null,
                Limits = limits,
                Balance = row.Balance! with { SolitonMass = part.Mass, SolitonMassError = Math.Abs(part.MassPerOmega) * limits.OmegaError },
                Note = Notes.Join(row.Note, "its limits were read from the last wave by the scattering transform"),
            }
            : row;

    private string? Unsearched(Outcome row) =>
        _solver is { Until: null, IsClosed: true } && row.Status is Status.Steady or Status.Unsettled
        && First.RemainingMass - Solitons.Sum(found => found.Part.Mass) > _solver.Smallest * InitialMass
            ? "a closed box is not searched for further solitons"
            : null;

    /// <summary>Whether two rows end on one soliton. Their runs may end at different times.</summary>
    private bool AreOne(Outcome one, Outcome other)
    {
        if (one.End is not { } a || other.End is not { } b || Flyby.Tail(problem.Model, a.Omega) is not var (omega, _))
        {
            return false;
        }

        SpaceVector gap = a.Position - b.Position - ((one.EndTime - other.EndTime ?? 0) * (other.Limits?.Velocity ?? b.Velocity));
        return gap.Length() * Math.Sqrt(omega) < 0.5 && (a.Velocity - b.Velocity).Length() < 0.1 * Math.Sqrt(omega);
    }
}
