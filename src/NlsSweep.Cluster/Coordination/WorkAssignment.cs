namespace NlsSweep.Cluster.Coordination;

/// <summary>A coordinator's answer to a silo.</summary>
/// <param name="IsRunning">Whether the sweep goes on. If not, the silo checkpoints what it holds and gives it back.</param>
/// <param name="Start">Points to simulate.</param>
/// <param name="Drop">Simulations that it holds and another silo has taken over.</param>
/// <param name="AwaitsMemory">Whether the next point would fit this silo, but not beside what it is running.</param>
/// <param name="Trace">The sweep's span as a W3C traceparent, if it is traced.</param>
/// <param name="TraversalHash">What to mark the results with.</param>
[GenerateSerializer, Immutable]
internal sealed record WorkAssignment(bool IsRunning, long[] Start, Guid[] Drop, bool AwaitsMemory, string? Trace, int TraversalHash);
