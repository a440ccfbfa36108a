using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Discretization"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredDiscretization(
    [property: Key("HalfWidth")] double HalfWidth,
    [property: Key("Points")] int Points,
    [property: Key("Dt")] double Dt,
    [property: Key("SpectralTail")] double SpectralTail)
{
    public static StoredDiscretization Of(Discretization used) => new(used.HalfWidth, used.Points, used.Dt, used.SpectralTail);

    public Discretization Restore() => new(HalfWidth, Points, Dt, SpectralTail);
}
