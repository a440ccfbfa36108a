using System.Collections.Immutable;
using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="Tally"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredTally(
    [property: Key("Counts")] Dictionary<int, long> Counts,
    [property: Key("Lowest")] double[] Lowest,
    [property: Key("Highest")] double[] Highest,
    [property: Key("Computed")] long Computed,
    [property: Key("Reused")] long Reused,
    [property: Key("Simulations")] long Simulations,
    [property: Key("Older")] Dictionary<int, long>? Older,
    [property: Key("Fates")] Dictionary<int, long>? Fates,
    [property: Key("SolitonsOut")] long? SolitonsOut,
    [property: Key("SolitonsNotSteady")] long SolitonsNotSteady,
    [property: Key("FailureGroups")] Dictionary<string, StoredFailureGroup>? FailureGroups)
{
    public static StoredTally Of(Tally tally) => new(
        tally.Counts.ToDictionary(count => (int)count.Key, count => count.Value),
        tally.Lowest,
        tally.Highest,
        tally.Computed,
        tally.Reused,
        tally.Simulations,
        new(tally.Older),
        tally.Fates.ToDictionary(count => (int)count.Key, count => count.Value),
        tally.SolitonsOut,
        tally.SolitonsNotSteady,
        tally.FailureGroups.ToDictionary(kind => kind.Key, kind => StoredFailureGroup.Of(kind.Value)));

    public Tally Restore() =>
        new(Counts.ToImmutableDictionary(count => (Status)count.Key, count => count.Value), Lowest, Highest, Computed, Reused)
        {
            Simulations = Simulations,
            Older = Older?.ToImmutableDictionary() ?? [],
            Fates = Fates?.ToImmutableDictionary(count => (Fate)count.Key, count => count.Value) ?? [],
            SolitonsOut = SolitonsOut,
            SolitonsNotSteady = SolitonsNotSteady,
            FailureGroups = FailureGroups?.ToImmutableDictionary(kind => kind.Key, kind => kind.Value.Restore()) ?? [],
        };
}
