namespace NlsSweep.Cluster.Simulations;

/// <summary>One simulation, addressed by the number of its <see cref="SimulationRequest"/> on the caller's silo.</summary>
internal interface ISimulationGrain : IGrainWithIntegerKey
{
    /// <summary>Returns at once, and later lands the request.</summary>
    Task StartAsync();
}
