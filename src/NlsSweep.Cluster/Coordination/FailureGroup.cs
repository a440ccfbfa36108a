using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The failures of one status whose reasons differ only in their numbers.</summary>
/// <param name="Status">Their status.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Point">The first of them in the sweep's order, which need not be the first that ended.</param>
/// <param name="Reason">Its reason.</param>
[GenerateSerializer, Immutable]
internal sealed record FailureGroup(Status Status, long Count, long Point, string Reason)
{
    /// <summary>What its members have in common.</summary>
    public string Kind() => $"{Status} {ReasonKind.Of(Reason)}";

    public FailureGroup Join(FailureGroup other) => (Point <= other.Point ? this : other) with { Count = Count + other.Count };
}
