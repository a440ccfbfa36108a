namespace NlsSweep.Cluster.Coordination;

/// <summary>The coordinator of one stored sweep, addressed by the sweep's id.</summary>
internal interface ISweepGrain : IGrainWithGuidKey
{
    /// <summary>Stores the sweep, given the path and text of its file and its tables. The silos find it there.</summary>
    /// <remarks>Clients of earlier releases call this. Their sweep has no owner, and replaces whichever has its name.</remarks>
    Task SubmitAsync(string path, string text, string tables, bool recompute = false);

    Task SteerAsync(Steering steering);

    /// <summary>Waits until the sweep ends or <paramref name="patience"/> runs out, and says how it stands.</summary>
    /// <param name="noticesSeen">How many notices the caller has had.</param>
    /// <param name="patience">The longest wait.</param>
    Task<SweepProgress> WatchAsync(long noticesSeen, TimeSpan patience);

    /// <summary>A silo says what it has done and holds, and gets more to do. A call or an answer may be lost or repeated.</summary>
    Task<WorkAssignment> ExchangeAsync(SiloReport report);
}
