using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Limits"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredLimits(
    [property: Key("Omega")] double Omega,
    [property: Key("OmegaError")] double OmegaError,
    [property: Key("Velocity")] StoredVector Velocity,
    [property: Key("VelocityError")] StoredVector VelocityError,
    [property: Key("Shift")] StoredVector Shift,
    [property: Key("Phase")] double Phase,
    [property: Key("ShiftError")] StoredVector ShiftError,
    [property: Key("PhaseError")] double PhaseError)
{
    public static StoredLimits Of(Limits limits) => new(
        limits.Omega,
        limits.OmegaError,
        StoredVector.Of(limits.Velocity),
        StoredVector.Of(limits.VelocityError),
        StoredVector.Of(limits.Shift),
        limits.Phase,
        StoredVector.Of(limits.ShiftError),
        limits.PhaseError);

    public Limits Restore() => new(Omega, OmegaError, Velocity.Restore(), VelocityError.Restore(), Shift.Restore(), Phase)
    {
        ShiftError = ShiftError.Restore(),
        PhaseError = PhaseError,
    };
}
