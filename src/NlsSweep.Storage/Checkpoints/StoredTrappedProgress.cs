using MessagePack;
using NlsSweep.Physics.Observers;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="TrappedProgress"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredTrappedProgress(
    [property: Key("Entered")] double Entered,
    [property: Key("Since")] double? Since,
    [property: Key("Omega")] double Omega,
    [property: Key("Phase")] double Phase,
    [property: Key("Mass")] double Mass,
    [property: Key("MassRange")] double[] MassRange,
    [property: Key("SpanEnd")] double SpanEnd)
{
    public static StoredTrappedProgress Of(TrappedProgress state) =>
        new(state.Entered, state.Since, state.Omega, state.Phase, state.Mass, state.MassRange, state.SpanEnd);

    public TrappedProgress Restore() =>
        new(Entered) { Since = Since, Omega = Omega, Phase = Phase, Mass = Mass, MassRange = MassRange, SpanEnd = SpanEnd };
}
