using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="CollectiveCoordinates"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredCoordinates(
    [property: Key("Omega")] double Omega,
    [property: Key("Velocity")] StoredVector Velocity,
    [property: Key("Position")] StoredVector Position,
    [property: Key("D")] StoredVector? D,
    [property: Key("Gamma")] double? Gamma,
    [property: Key("Xi")] double? Xi)
{
    public static StoredCoordinates Of(CollectiveCoordinates coordinates) => new(
        coordinates.Omega,
        StoredVector.Of(coordinates.Velocity),
        StoredVector.Of(coordinates.Position),
        coordinates.D is { } d ? StoredVector.Of(d) : null,
        coordinates.Gamma,
        coordinates.Xi);

    public CollectiveCoordinates Restore() => new(Omega, Velocity.Restore(), Position.Restore(), D?.Restore(), Gamma, Xi);
}
