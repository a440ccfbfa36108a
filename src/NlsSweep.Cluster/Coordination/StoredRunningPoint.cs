using MessagePack;
using NlsSweep.Cluster.Simulations;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="RunningPoint"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredRunningPoint(
    [property: Key("Point")] long Point,
    [property: Key("Title")] string Title,
    [property: Key("Silo")] string Silo,
    [property: Key("Age")] double AgeSeconds,
    [property: Key("Time")] double? Time,
    [property: Key("Run")] int? Run,
    [property: Key("Pass")] int? Pass,
    [property: Key("Grid")] string? Grid)
{
    public static StoredRunningPoint Of(RunningPoint point) =>
        new(point.Point, point.Title, point.Silo, point.AgeSeconds, point.Time, point.Run, point.Pass, point.Grid);

    public RunningPoint Restore() => new(Point, Title, Silo, AgeSeconds, Time, Run, Pass, Grid);
}
