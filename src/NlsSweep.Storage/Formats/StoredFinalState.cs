using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="FinalState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredFinalState(
    [property: Key("Solitons")] StoredOutgoingSoliton[] Solitons,
    [property: Key("Fate")] int? Fate,
    [property: Key("RadiatedMass")] double RadiatedMass,
    [property: Key("RadiatedMassError")] double RadiatedMassError)
{
    public static StoredFinalState Of(FinalState state) =>
        new([.. state.Solitons.Select(StoredOutgoingSoliton.Of)], (int?)state.Fate, state.RadiatedMass, state.RadiatedMassError);

    public FinalState Restore() =>
        new(Array.ConvertAll(Solitons, soliton => soliton.Restore()), (Fate?)Fate, RadiatedMass, RadiatedMassError);
}
