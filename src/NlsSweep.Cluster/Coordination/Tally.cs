using System.Collections.Immutable;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>A sweep's results in sum. Its size does not depend on their number.</summary>
/// <param name="Counts">The number of points of each status that has occurred.</param>
/// <param name="Lowest">The least of each of the steady points' <see cref="OutcomeSummary.Limits"/>.</param>
/// <param name="Highest">The greatest.</param>
/// <param name="Computed">How many points were simulated in this traversal of the sweep.</param>
/// <param name="Reused">How many were found in the store.</param>
[GenerateSerializer, Immutable]
internal sealed record Tally(ImmutableDictionary<Status, long> Counts, double[] Lowest, double[] Highest, long Computed, long Reused)
{
    // A sweep whose every reason differs must not fill the bookmark, the log or the memory.
    private const int MostFailureGroups = 100;

    public static Tally Empty { get; } = new([], [], [], 0, 0);

    /// <summary>How many simulations the computed points took.</summary>
    [Id(0)]
    public long Simulations { get; init; }

    /// <summary>How many of the reused points have a result of each older version of the numerics.</summary>
    [Id(1)]
    public ImmutableDictionary<int, long> Older { get; init; } = [];

    /// <summary>The number of points of each fate that has occurred.</summary>
    [Id(2)]
    public ImmutableDictionary<Fate, long> Fates { get; init; } = [];

    /// <summary>How many solitons the points end with, or null if none of them has a final state.</summary>
    [Id(3)]
    public long? SolitonsOut { get; init; }

    /// <summary>How many of those are not steady.</summary>
    [Id(4)]
    public long SolitonsNotSteady { get; init; }

    /// <summary>The failures by their <see cref="FailureGroup.Kind"/>.</summary>
    [Id(5)]
    public ImmutableDictionary<string, FailureGroup> FailureGroups { get; init; } = [];

    internal long Done => Counts.Values.Sum();

    internal long Failures => Counts.Where(count => count.Key.IsFailure).Sum(count => count.Value);

    /// <summary>The failures that are in no group, because there are too many kinds or because release 0.1 counted them.</summary>
    internal long UngroupedFailures => Failures - FailureGroups.Values.Sum(group => group.Count);

    public Tally Add(OutcomeSummary summary) => this with
    {
        Counts = Counts.SetItem(summary.Status, Counts.GetValueOrDefault(summary.Status) + 1),
        Lowest = Merge(Lowest, summary.Limits, Math.Min),
        Highest = Merge(Highest, summary.Limits, Math.Max),
        Fates = summary.Fate is { } fate ? Fates.SetItem(fate, Fates.GetValueOrDefault(fate) + 1) : Fates,
        SolitonsOut = summary.SolitonsOut is { } solitons ? (SolitonsOut ?? 0) + solitons : SolitonsOut,
        SolitonsNotSteady = SolitonsNotSteady + summary.SolitonsNotSteady,
    };

    /// <summary>Puts a failure that has been counted into its group, if there is room for that.</summary>
    public Tally Group(FailureGroup failure)
    {
        string kind = failure.Kind();
        return FailureGroups.TryGetValue(kind, out FailureGroup? known) || FailureGroups.Count < MostFailureGroups
            ? this with { FailureGroups = FailureGroups.SetItem(kind, known?.Join(failure) ?? failure) }
            : this;
    }

    public Tally AddOlder(int numerics) => this with { Older = Older.SetItem(numerics, Older.GetValueOrDefault(numerics) + 1) };

    private static double[] Merge(double[] known, double[] limits, Func<double, double, double> extreme) =>
        known is [] ? limits : limits is [] ? known : [.. known.Zip(limits, extreme)];
}
