namespace NlsSweep.Cluster.Simulations;

/// <summary>How a simulation grain's work ended.</summary>
[GenerateSerializer, Immutable]
internal abstract record SimulationReport
{
    /// <summary>The result is in the store.</summary>
    [GenerateSerializer, Immutable]
    internal sealed record Committed(Verdict Verdict) : SimulationReport;

    /// <summary>It stopped as asked. What was worth keeping is in the store.</summary>
    [GenerateSerializer, Immutable]
    internal sealed record Suspended : SimulationReport;

    /// <summary>Something other than the simulation went wrong, such as the disk filling up.</summary>
    [GenerateSerializer, Immutable]
    internal sealed record Faulted(string Message) : SimulationReport;
}
