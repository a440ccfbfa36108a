namespace NlsSweep.Cluster.Coordination;

/// <summary>The client's side of a sweep.</summary>
internal static class SweepWatch
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    /// <summary>Starts the sweep and follows it to its end.</summary>
    /// <param name="sweep">Its coordinator.</param>
    /// <param name="show">Gets the progress several times a second, and each notice once.</param>
    /// <param name="stop">Ends it early, once the running simulations are checkpointed.</param>
    public static async Task<SweepProgress> RunAsync(this ISweepGrain sweep, Action<SweepProgress> show, CancellationToken stop)
    {
        await sweep.StartAsync();
        int noticesSeen = 0;
        SweepProgress progress;
        do
        {
            if (stop.IsCancellationRequested)
            {
                await sweep.StopAsync();
            }

            progress = await sweep.WatchAsync(noticesSeen, Interval);
            noticesSeen += progress.Notices.Length;
            show(progress);
        }
        while (!progress.Ended);

        return progress;
    }
}
