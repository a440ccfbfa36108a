using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="OutgoingSoliton"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredOutgoingSoliton(
    [property: Key("Fate")] int? Fate,
    [property: Key("Status")] int Status,
    [property: Key("Mass")] double Mass,
    [property: Key("MassError")] double MassError,
    [property: Key("Limits")] StoredLimits Limits,
    [property: Key("Source")] int Source,
    [property: Key("Reason")] string? Reason,
    [property: Key("Oscillation")] StoredOscillation? Oscillation)
{
    public static StoredOutgoingSoliton Of(OutgoingSoliton soliton) => new(
        (int?)soliton.Fate,
        (int)soliton.Status,
        soliton.Mass,
        soliton.MassError,
        StoredLimits.Of(soliton.Limits),
        (int)soliton.Source,
        soliton.Reason,
        soliton.Oscillation is { } oscillation ? StoredOscillation.Of(oscillation) : null);

    public OutgoingSoliton Restore() => new((Fate?)Fate, (Status)Status, Mass, MassError, Limits.Restore(), (LimitSource)Source)
    {
        Reason = Reason,
        Oscillation = Oscillation?.Restore(),
    };
}
