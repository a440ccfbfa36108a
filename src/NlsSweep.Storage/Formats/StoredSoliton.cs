using MessagePack;
using NlsSweep.Physics.Frames;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Soliton"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredSoliton(
    [property: Key("Omega")] double Omega,
    [property: Key("Velocity")] StoredVector Velocity,
    [property: Key("Position")] StoredVector Position,
    [property: Key("Phase")] double Phase)
{
    public static StoredSoliton Of(Soliton soliton) =>
        new(soliton.Omega, StoredVector.Of(soliton.Velocity), StoredVector.Of(soliton.Position), soliton.Phase);

    public Soliton Restore() => new(Omega, Velocity.Restore(), Position.Restore(), Phase);
}
