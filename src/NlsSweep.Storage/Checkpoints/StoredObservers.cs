using MessagePack;
using NlsSweep.Physics.Observers;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="ObserversState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredObservers(
    [property: Key("InitialMass")] double InitialMass,
    [property: Key("EnergyScale")] double EnergyScale,
    [property: Key("MassChange")] double MassChange,
    [property: Key("EnergyChange")] double EnergyChange,
    [property: Key("LostMass")] double LostMass,
    [property: Key("HasKeptEnergy")] bool HasKeptEnergy,
    [property: Key("FadeTime")] double? FadeTime,
    [property: Key("Encounter")] StoredEncounter? Encounter,
    [property: Key("Census")] StoredCensus? Census,
    [property: Key("Trapped")] StoredTrappedProgress? Trapped,
    [property: Key("Ledger")] StoredLedger? Ledger,
    [property: Key("Recording")] StoredRecording? Recording,
    [property: Key("CornerError")] double CornerError)
{
    public static StoredObservers Of(ObserversState state) => new(
        state.Conservation.InitialMass,
        state.Conservation.EnergyScale,
        state.Conservation.MassChange,
        state.Conservation.EnergyChange,
        state.Conservation.LostMass,
        state.Conservation.HasKeptEnergy,
        state.FadeTime,
        state.Encounter is { } encounter ? StoredEncounter.Of(encounter) : null,
        state.Census is { } census ? StoredCensus.Of(census) : null,
        state.Trapped is { } trapped ? StoredTrappedProgress.Of(trapped) : null,
        state.Ledger is { } ledger ? StoredLedger.Of(ledger) : null,
        state.Recording is { } recording ? StoredRecording.Of(recording) : null,
        state.CornerError);

    public ObserversState Restore() => new(
        new ConservationSums(InitialMass, EnergyScale, MassChange, EnergyChange) { LostMass = LostMass, HasKeptEnergy = HasKeptEnergy },
        FadeTime,
        Encounter?.Restore(),
        Census?.Restore(),
        Trapped?.Restore(),
        Ledger?.Restore(),
        Recording?.Restore(),
        CornerError);
}
