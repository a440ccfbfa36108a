using NlsSweep.Cluster.Simulations;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The coordinator of one stored sweep, addressed by the sweep's id.</summary>
internal interface ISweepGrain : IGrainWithGuidKey
{
    /// <summary>Starts on the points that have no result, unless it already has, and returns at once.</summary>
    Task StartAsync();

    /// <summary>Starts nothing more, and asks the running simulations to checkpoint. The sweep ends when they have.</summary>
    Task StopAsync();

    /// <summary>Waits until the sweep ends or <paramref name="patience"/> runs out, and says how it stands.</summary>
    /// <param name="noticesSeen">How many notices the caller has had.</param>
    /// <param name="patience">The longest wait.</param>
    Task<SweepProgress> WatchAsync(int noticesSeen, TimeSpan patience);

    /// <summary>A simulation grain's last word.</summary>
    Task ReportAsync(Guid simulation, SimulationReport report);

    /// <summary>Passes something on to whoever watches.</summary>
    Task NoteAsync(Notice notice);
}
