using System.Collections.Concurrent;

namespace NlsSweep.Cluster.Simulations;

/// <summary>Hands a flight to a grain of its own on this silo.</summary>
internal sealed class Runway(IGrainFactory grains)
{
    private readonly ConcurrentDictionary<long, Flight> _waiting = [];
    private long _last;

    /// <inheritdoc cref="Flight.Landing"/>
    public async Task<Verdict?> FlyAsync(Flight flight)
    {
        long number = Interlocked.Increment(ref _last);
        _waiting[number] = flight;
        try
        {
            await grains.GetGrain<ISimulationGrain>(number).StartAsync();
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

        return await flight.Landing.Task;
    }

    public Flight? Take(long number) => _waiting.TryRemove(number, out Flight? flight) ? flight : null;
}
