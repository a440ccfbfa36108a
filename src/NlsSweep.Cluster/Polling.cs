namespace NlsSweep.Cluster;

/// <summary>The loop in which a silo looks at the store again and again.</summary>
internal static class Polling
{
    /// <summary>Returns once it is told to stop.</summary>
    /// <param name="look">Looks once, and gives the time until the next look.</param>
    /// <param name="stop">Ends the loop at once, even while a look waits for a database that is down.</param>
    public static async Task RunAsync(Func<Task<TimeSpan>> look, CancellationToken stop)
    {
        try
        {
            while (true)
            {
                await Task.Delay(await look().WaitAsync(stop), stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // That is how the loop is meant to end.
        }
    }
}
