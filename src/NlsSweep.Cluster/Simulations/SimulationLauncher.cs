using System.Collections.Concurrent;

namespace NlsSweep.Cluster.Simulations;

/// <summary>Hands a request to a grain of its own on this silo.</summary>
internal sealed class SimulationLauncher(IGrainFactory grains)
{
    private readonly ConcurrentDictionary<long, SimulationRequest> _waiting = [];

    // Asked for a grain by its interface, Orleans reads that interface's attributes each time.
    private readonly Lazy<GrainReference> _pattern = new(() => (GrainReference)grains.GetGrain<ISimulationGrain>(0));
    private long _last;

    /// <inheritdoc cref="SimulationRequest.Completion"/>
    public async Task<OutcomeSummary?> SimulateAsync(SimulationRequest request)
    {
        long number = Interlocked.Increment(ref _last);
        _waiting[number] = request;
        try
        {
            await GrainFor(number).StartAsync();
        }
        catch (Exception) when (Take(number) is not null)
        {
            // No grain took it, as when the silo is stopping, so it is given back untouched.
            return null;
        }
        catch (TimeoutException)
        {
            // A grain has it, and only the answer was late.
        }

        return await request.Completion.Task;
    }

    public SimulationRequest? Take(long number) => _waiting.TryRemove(number, out SimulationRequest? request) ? request : null;

    private ISimulationGrain GrainFor(long number) => (ISimulationGrain)grains.GetGrain(
        GrainId.Create(_pattern.Value.GrainId.Type, GrainIdKeyExtensions.CreateIntegerKey(number)), _pattern.Value.InterfaceType);
}
