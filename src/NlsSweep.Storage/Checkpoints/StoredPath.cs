using MessagePack;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="PathIntegrals"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPath(
    [property: Key("Start")] StoredSoliton Start,
    [property: Key("Times")] double[] Times,
    [property: Key("Solitons")] StoredSoliton[] Solitons,
    [property: Key("SettledUntil")] double SettledUntil,
    [property: Key("Omega")] double Omega,
    [property: Key("Velocity")] StoredVector Velocity,
    [property: Key("SquaredSpeed")] double SquaredSpeed,
    [property: Key("VelocityAlongPath")] double VelocityAlongPath)
{
    public static StoredPath Of(PathIntegrals path) => new(
        StoredSoliton.Of(path.Start),
        Array.ConvertAll(path.Recent, node => node.Time),
        Array.ConvertAll(path.Recent, node => StoredSoliton.Of(node.Soliton)),
        path.SettledUntil,
        path.Settled.Omega,
        StoredVector.Of(path.Settled.Velocity),
        path.Settled.SquaredSpeed,
        path.Settled.VelocityAlongPath);

    public PathIntegrals Restore() => new(
        Start.Restore(),
        [.. Times.Zip(Solitons, (time, soliton) => new PathIntegrals.Node(time, soliton.Restore()))],
        SettledUntil,
        new PathIntegrals.Totals(Omega, Velocity.Restore(), SquaredSpeed, VelocityAlongPath));
}
