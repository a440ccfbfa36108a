using MessagePack;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="ErrorExcess"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredExcess(
    [property: Key("Mesh")] double Mesh,
    [property: Key("Box")] double Box,
    [property: Key("Step")] double Step)
{
    public static StoredExcess Of(ErrorExcess excess) => new(excess.Mesh, excess.Box, excess.Step);

    public ErrorExcess Restore() => new(Mesh, Box, Step);
}
