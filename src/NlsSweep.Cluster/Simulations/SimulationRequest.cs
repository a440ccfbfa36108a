using NlsSweep.Cluster.Solving;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Simulations;

/// <summary>A simulation's stay on one silo, from its coordinator's order until it is committed or given back.</summary>
/// <param name="Point">A point whose problem this is.</param>
/// <param name="Job">Its work for a solver thread.</param>
/// <param name="HasCheckpoint">Whether the store had a checkpoint of it.</param>
/// <param name="MustRunAlone">Whether it has been lost with several silos, and so must run alone.</param>
/// <param name="Notify">Passes something on to the user.</param>
internal sealed record SimulationRequest(Point.Valid Point, SolverJob Job, bool HasCheckpoint, bool MustRunAlone, Action<Notice> Notify)
{
    /// <summary>Whether its last silo, if it had one, gave it back in good order. Sweeps that take turns do so all the time.</summary>
    public bool WasGivenBack { get; init; }

    /// <summary>Gets the summary once the result is committed, null if it was suspended, or the error that got in the way.</summary>
    public TaskCompletionSource<OutcomeSummary?> Completion { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
