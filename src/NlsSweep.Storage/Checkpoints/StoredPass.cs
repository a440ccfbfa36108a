using MessagePack;
using NlsSweep.Physics.Simulations;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="PassState"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredPass(
    [property: Key("Wave")] StoredPropagator Wave,
    [property: Key("Observers")] StoredObservers Observers,
    [property: Key("Stopping")] StoredHistory? Stopping,
    [property: Key("Weighing")] StoredWeighing? Weighing)
{
    public static StoredPass Of(PassState state) => new(
        StoredPropagator.Of(state.Wave),
        StoredObservers.Of(state.Observers),
        state.Stopping is SteadyStateProgress settling ? StoredHistory.Of(settling) : null,
        state.Stopping is WeighingProgress weighing ? StoredWeighing.Of(weighing) : null);

    public PassState Restore() => new(Wave.Restore(), Observers.Restore(), (StoppingProgress?)Stopping?.Restore() ?? Weighing?.Restore());
}
