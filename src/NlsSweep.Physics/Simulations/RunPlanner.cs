using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>Decides from the runs so far which to do next, and joins them into the problem's outcome once there is none.</summary>
/// <remarks>
/// Typed solitons that will meet form a group, and share a box. Their typed paths give the first groups. A disturbance may change those
/// paths, so groups whose results show that they meet after all are joined, and run again.
/// </remarks>
internal sealed class RunPlanner(Problem problem, FinishedRun[] runs)
{
    private readonly SolverSettings _solver = problem.Solver;

    /// <summary>The next run, or else the outcome.</summary>
    public (RunPlan? Plan, Outcome? Outcome) Next()
    {
        int[] all = [.. Enumerable.Range(0, problem.Solitons.Count)];
        SolitonGroup[] groups = _solver.Frame == Frame.Fixed || problem.NeedsOneBox
            ? [GroupOf(all)]
            : JoinThoseThatMeet([.. all.Select(soliton => GroupOf([soliton]))], group => group.TypedPaths);
        while (true)
        {
            if (groups.Select(group => group.NextRun()).OfType<RunPlan>().FirstOrDefault() is { } plan)
            {
                return (plan, null);
            }

            SolitonGroup[] joined = JoinThoseThatMeet(groups, group => group.FoundPaths);
            if (joined.Length == groups.Length)
            {
                return (null, Chain(groups));
            }

            groups = joined;
        }
    }

    private SolitonGroup GroupOf(int[] members) =>
        new(problem, members, Array.FindAll(runs, run => run.Plan.Members.SequenceEqual(members)));

    private IEnumerable<Flyby> Flybys(IEnumerable<Soliton> paths, IEnumerable<Soliton> others, double end) =>
        from one in paths from other in others select Flyby.Of(problem, one, other, end);

    private SolitonGroup[] JoinThoseThatMeet(SolitonGroup[] groups, Func<SolitonGroup, IEnumerable<Soliton>> pathsOf)
    {
        List<SolitonGroup[]> sets = [];
        foreach (SolitonGroup group in groups)
        {
            List<SolitonGroup[]> met = sets.FindAll(set => _solver.CanShareBox
                && Flybys(pathsOf(group), set.SelectMany(pathsOf), group.EndTime).Any(flyby => flyby.Matters));
            sets = [.. sets.Except(met), [.. met.SelectMany(set => set), group]];
        }

        return [.. sets.Select(set => set is [var alone] ? alone : GroupOf([.. set.SelectMany(group => group.Members).Order()]))];
    }

    /// <summary>The rows of all the typed solitons, each with the whole wave's final state.</summary>
    private Outcome Chain(SolitonGroup[] groups)
    {
        Outcome[] rows =
        [
            .. from soliton in Enumerable.Range(0, problem.Solitons.Count)
               let own = groups.Single(one => one.Members.Contains(soliton))
               select AmongOthers(own.Row(soliton), own, Array.FindAll(groups, other => other != own)),
        ];
        double? initialMass = groups.Aggregate((double?)0, (sum, group) => sum + group.InitialMass);
        FinalState? state = _solver.Until is null && (groups.Length == 1 || !rows.Any(row => row.Status == Status.Failed))
            ? FinalStateTable.Of(groups, initialMass, _solver)
            : null;
        Outcome? next = null;
        foreach (Outcome row in Enumerable.Reverse(rows))
        {
            bool isListed = row.Status is not (Status.Steady or Status.Unsettled)
                || !(row.Balance?.SolitonMass < _solver.Smallest * (initialMass - (row.Balance?.LostMass ?? 0))) || state is null;
            next = row with
            {
                InitialMass = initialMass,
                FinalState = state,
                Balance = state is null || row.Balance is null
                    ? row.Balance
                    : row.Balance with { RadiatedMass = state.RadiatedMass, RadiatedMassError = state.RadiatedMassError },
                Note = Notes.Join(row.Note, isListed ? null : "it is lighter than solver.smallest, so its mass counts as radiated"),
                Census = null,
                MeetingTime = null,
                TrappedMassError = null,
                Next = next,
            };
        }

        return next!;
    }

    /// <summary>A row, with what it cannot know of the solitons in other boxes.</summary>
    private Outcome AmongOthers(Outcome row, SolitonGroup own, SolitonGroup[] others)
    {
        foreach (SolitonGroup other in row.Status is Status.Failed or Status.Unresolved ? [] : others)
        {
            Flyby closest = Flybys(own.FoundPaths, other.FoundPaths, own.EndTime).DefaultIfEmpty().MaxBy(flyby => flyby.Effect);
            (double distance, double time, double effect, _) = closest;
            if (effect > _solver.Tolerance)
            {
                string mend = _solver.Method == Method.Sifp ? "method: split" : "frame: fixed";
                return row with
                {
                    Status = Status.Failed,
                    Reason = $"it comes within {problem.Model.LengthUnit * distance:G3} of soliton {other.Members[0]} "
                        + $"at t = {time:G4}, close enough to interact, which may change it by {Math.Min(effect, 1):G2}; "
                        + $"part them, raise tolerance, or use {mend}",
                };
            }

            row = closest.Widen(row);
        }

        return others.Any(other => other.Radiates) && row.Status is not (Status.Failed or Status.Unresolved)
            ? row with { Note = Notes.Join(row.Note, Notes.UnfeltRadiation) }
            : row;
    }
}
