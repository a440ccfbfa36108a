namespace NlsSweep.Cluster.Solving;

/// <summary>How a silo runs its simulations.</summary>
/// <param name="Slots">How many run at once.</param>
internal sealed record SolverOptions(int Slots)
{
    public static TimeSpan UsualCheckpointInterval { get; } = TimeSpan.FromSeconds(2);

    /// <summary>The most work that a killed process can cost a simulation.</summary>
    public TimeSpan CheckpointInterval { get; init; } = UsualCheckpointInterval;
}
