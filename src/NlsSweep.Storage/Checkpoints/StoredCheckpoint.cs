using MessagePack;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="Checkpoint"/>.</summary>
/// <remarks>
/// A state with a part missing would resume into wrong numbers, so a checkpoint is read only by a release of the same
/// <see cref="CurrentVersion"/>. The outcomes inside it are stored as results are, and may gain keys without a new version.
/// </remarks>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredCheckpoint(
    [property: Key("Version")] int Version,
    [property: Key("CpuSeconds")] double CpuSeconds,
    [property: Key("Simulation")] StoredSimulation Simulation)
{
    /// <summary>Raise it when a stored type in this folder gains a key, or a key changes its meaning. Release 0.1 wrote none.</summary>
    public const int CurrentVersion = 6;

    public static StoredCheckpoint Of(Checkpoint checkpoint) =>
        new(CurrentVersion, checkpoint.CpuSeconds, StoredSimulation.Of(checkpoint.State));

    public Checkpoint Restore() => new(Simulation.Restore(), CpuSeconds);

    /// <summary>The one key that a checkpoint of any version can be asked for.</summary>
    [MessagePackObject(AllowPrivate = true)]
    internal sealed record Header([property: Key("Version")] int Version);
}
