using MessagePack;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="PassState"/>.</summary>
[MessagePackObject]
internal sealed record StoredPass(
    [property: Key("Wave")] StoredPropagator Wave,
    [property: Key("Observers")] StoredObservers Observers,
    [property: Key("Stopping")] StoredHistory? Stopping)
{
    public static StoredPass Of(PassState state) => new(
        StoredPropagator.Of(state.Wave),
        StoredObservers.Of(state.Observers),
        state.Stopping is { } stopping ? StoredHistory.Of(stopping) : null);

    public PassState Restore() => new(Wave.Restore(), Observers.Restore(), Stopping?.Restore());
}
