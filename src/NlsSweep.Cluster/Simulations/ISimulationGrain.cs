namespace NlsSweep.Cluster.Simulations;

/// <summary>One simulation, addressed by the number of its <see cref="SimulationRequest"/> on the caller's silo.</summary>
internal interface ISimulationGrain : IGrainWithIntegerKey
{
    /// <summary>Begins the simulation and returns at once. Its end completes the <see cref="SimulationRequest"/>.</summary>
    Task StartAsync();
}
