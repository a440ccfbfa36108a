using NlsSweep.Storage;
using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cluster.Sharing;

/// <summary>A silo's watch for checkpoints that nothing wants. Every silo keeps one, and they need not agree on anything.</summary>
internal sealed class CheckpointCleaner(SweepStore store, Action<string> log)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan AfterAnError = TimeSpan.FromMinutes(5);

    // A hundred times what it takes to work out a point, so that even a vast sweep costs a silo a hundredth of one core.
    private static readonly TimeSpan RestPerPoint = TimeSpan.FromMilliseconds(0.5);
    private static readonly TimeSpan LongestRest = TimeSpan.FromDays(1);

    private readonly UnwantedCheckpoints _unwanted = new(store);
    private string? _obstacle;

    /// <summary>Removes them until it is told to stop.</summary>
    public Task WatchAsync(CancellationToken stop) => Polling.RunAsync(() => Task.Run(LookAsync, stop), stop);

    /// <returns>The time until the next look.</returns>
    private async Task<TimeSpan> LookAsync()
    {
        try
        {
            if (await _unwanted.RemoveAsync() is > 0 and var removed)
            {
                log($"Removes {removed:N0} {(removed == 1 ? "checkpoint" : "checkpoints")} that no sweep wants any more.");
            }

            _obstacle = null;
            return LookInterval + TimeSpan.FromTicks(Math.Min(RestPerPoint.Ticks * _unwanted.PointsSeen, LongestRest.Ticks));
        }
        catch (Exception error)
        {
            // Whatever is wrong with a sweep that nobody is running, it must not stop the silo.
            if (_obstacle != error.Message)
            {
                log($"Keeps all checkpoints for now. {_obstacle = error.Message}");
            }

            return AfterAnError;
        }
    }
}
