using NlsSweep.Storage;

namespace NlsSweep.Cluster.Coordination;

/// <summary>Follows a sweep to its end. The watcher gets the progress several times a second, and each notice once.</summary>
internal static class SweepWatch
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>Asks the coordinator, and waits through a user's pause. A request to stop ends the sweep once it is checkpointed.</summary>
    public static async Task<SweepProgress> FollowAsync(this ISweepGrain sweep, Action<SweepProgress> show, CancellationToken stop)
    {
        var progress = new SweepProgress();
        do
        {
            if (stop.IsCancellationRequested && progress.State == SweepState.Running)
            {
                await sweep.SteerAsync(Steering.Pause);
            }

            show(progress = await sweep.WatchAsync(progress.NoticeCount, Interval));
        }
        while (!progress.Ended || (progress is { State: SweepState.Paused, Fault: null } && !stop.IsCancellationRequested));

        return progress;
    }

    /// <summary>
    /// Reads the bookmarks, so that it outlasts any silo. It waits through a pause, and a request to stop ends only the watch. A
    /// deleted sweep ends as a cancelled one.
    /// </summary>
    public static async Task<SweepProgress> FollowAsync(
        this SweepStore store, Guid sweep, Action<SweepProgress> show, CancellationToken stop)
    {
        var progress = new SweepProgress();
        try
        {
            while (true)
            {
                if (await store.Sweeps.FindAsync(sweep).WaitAsync(stop) is not { IsDeleted: false } stored)
                {
                    return progress with { State = SweepState.Cancelled };
                }

                show(progress = Bookmark.Of(stored).Progress.After(progress.NoticeCount));
                if (progress.State is SweepState.Done or SweepState.Cancelled)
                {
                    return progress;
                }

                await Task.Delay(3 * Interval, stop);
            }
        }
        catch (OperationCanceledException)
        {
            return progress;
        }
    }
}
