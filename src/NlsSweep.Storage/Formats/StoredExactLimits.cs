using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="ExactLimits"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredExactLimits(
    [property: Key("Solitons")] int Solitons,
    [property: Key("Omega")] double? Omega,
    [property: Key("Velocity")] double? Velocity)
{
    public static StoredExactLimits Of(ExactLimits exact) => new(exact.Solitons, exact.Omega, exact.Velocity);

    public ExactLimits Restore() => new(Solitons, Omega, Velocity);
}
