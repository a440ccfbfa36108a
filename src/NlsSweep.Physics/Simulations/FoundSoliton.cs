using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>One soliton of a box, as all the runs on that box have seen it.</summary>
/// <param name="Part">It, as it was first reported.</param>
internal sealed record FoundSoliton(Part Part)
{
    /// <summary>The run that has followed it, if one has.</summary>
    public FinishedRun? Run { get; init; }

    /// <summary>Whether a run was sent to follow it, whatever that found.</summary>
    public bool WasSought { get; init; }

    /// <summary>Why that run found nothing, if it broke down.</summary>
    public string? Failure { get; init; }

    /// <summary>Whether it never parts from another.</summary>
    public bool IsBound => Part.Fate == Fate.Bound;

    /// <summary>It, as it is best known.</summary>
    public Part Best => Run?.Outcome.Census?.Followed ?? Part;

    /// <summary>The first run's view of the sides holds for all, unless it was then still in the potential or on its way to it.</summary>
    public Fate? EndsAs => Part.Fate is null or Fate.Trapped || Best.IsTrapped ? Best.Fate : Part.Fate;

    private Limits? Scattered => new[] { Part.Limits, Best.Limits }.OfType<Limits>().MinBy(limits => limits.WorstError());

    /// <summary>The solitons of all the runs on one box. Those of one run all differ, so no two match one earlier one.</summary>
    public static List<FoundSoliton> Merge(IEnumerable<FinishedRun> runs)
    {
        List<FoundSoliton> all = [];
        foreach (FinishedRun run in runs)
        {
            List<int> free = [.. Enumerable.Range(0, all.Count)];
            int sought = run.Plan.Target.Like is { } like ? all.FindIndex(found => found.Part == like) : -1;
            Part? followed = run.Outcome.Census?.Followed;
            if (sought >= 0)
            {
                bool hasFailed = run.Outcome.Status is Status.Failed or Status.Unresolved or Status.Collapsed;
                all[sought] = all[sought] with { WasSought = true, Failure = hasFailed ? run.Outcome.Reason : null };
            }

            if (followed is not null)
            {
                // A part that was only foretold may have become something quite unlike it.
                int place = Match(followed) ?? (free.Remove(sought) ? sought : all.Count);
                all.AddRange(place == all.Count ? [new(followed)] : []);
                all[place] = all[place] with { Run = all[place].Run ?? run };
            }

            Part[] unknown = Array.FindAll(run.Outcome.Census?.Others ?? [], other => Match(other) is null);
            all.AddRange(unknown.Select(other => new FoundSoliton(other)));

            int? Match(Part part)
            {
                int? nearest = free.Select(index => (int?)index).MinBy(index => all[index!.Value].Unlikeness(part));
                return nearest is { } index && all[index].Unlikeness(part) < Part.Alike && free.Remove(index) ? index : null;
            }
        }

        return all;
    }

    /// <summary>Whether its limits come from the scattering transform, because no run has them within the tolerance or better.</summary>
    public bool IsFromScattering(double tolerance) => Scattered is { } read && Run?.Outcome is not { Status: Status.Steady }
        && !(Run?.Outcome.Limits?.WorstError() < read.WorstError() && read.WorstError() > tolerance);

    /// <summary>Its limits in the lab frame, or null if nothing has measured them.</summary>
    public Limits? Limits(double tolerance) => IsFromScattering(tolerance) ? Scattered : Run?.Outcome.Limits;

    private double Unlikeness(Part other) => Math.Min(Part.Unlikeness(other), Best.Unlikeness(other));
}
