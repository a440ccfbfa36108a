using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Balance"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredBalance(
    [property: Key("SolitonMass")] double? SolitonMass,
    [property: Key("RadiatedMass")] double? RadiatedMass,
    [property: Key("MassDrift")] double MassDrift,
    [property: Key("EnergyDrift")] double EnergyDrift,
    [property: Key("SolitonMassError")] double? SolitonMassError,
    [property: Key("RadiatedMassError")] double? RadiatedMassError,
    [property: Key("LostMass")] double? LostMass,
    [property: Key("LostMassError")] double? LostMassError)
{
    public static StoredBalance Of(Balance balance) => new(
        balance.SolitonMass,
        balance.RadiatedMass,
        balance.MassDrift,
        balance.EnergyDrift,
        balance.SolitonMassError,
        balance.RadiatedMassError,
        balance.LostMass,
        balance.LostMassError);

    public Balance Restore() => new(SolitonMass, RadiatedMass, MassDrift, EnergyDrift)
    {
        SolitonMassError = SolitonMassError,
        RadiatedMassError = RadiatedMassError,
        LostMass = LostMass,
        LostMassError = LostMassError,
    };
}
