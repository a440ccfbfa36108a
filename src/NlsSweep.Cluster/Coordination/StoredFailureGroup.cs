using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="FailureGroup"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredFailureGroup(
    [property: Key("Status")] int Status,
    [property: Key("Count")] long Count,
    [property: Key("Point")] long Point,
    [property: Key("Reason")] string Reason)
{
    public static StoredFailureGroup Of(FailureGroup group) => new((int)group.Status, group.Count, group.Point, group.Reason);

    public FailureGroup Restore() => new((Status)Status, Count, Point, Reason);
}
