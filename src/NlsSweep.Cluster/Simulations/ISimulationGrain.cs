namespace NlsSweep.Cluster.Simulations;

/// <summary>One simulation, addressed by its problem's key.</summary>
internal interface ISimulationGrain : IGrainWithGuidKey
{
    /// <summary>Returns at once, and later sends the sweep one <see cref="SimulationReport"/>.</summary>
    /// <param name="sweep">The sweep that wants the result.</param>
    /// <param name="point">A point of that sweep whose problem this is.</param>
    Task StartAsync(Guid sweep, long point);

    /// <summary>Returns at once. The simulation is checkpointed, and then reports that it stopped.</summary>
    Task SuspendAsync();
}
