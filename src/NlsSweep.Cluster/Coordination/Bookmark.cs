using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;

namespace NlsSweep.Cluster.Coordination;

/// <summary>
/// Where a coordinator has got to. With it the next one goes on at once, however large the sweep, and anyone can read the
/// progress. It may lag behind the results, which are looked up again.
/// </summary>
internal sealed record Bookmark
{
    public SweepProgress Progress { get; init; } = new();

    /// <summary>The points before <see cref="SweepProgress.Reached"/> that the tally does not count yet.</summary>
    public long[] Open { get; init; } = [];

    /// <summary>Tells one traversal of the sweep from the next, which may replace failed results.</summary>
    public Guid TraversalId { get; init; }

    /// <inheritdoc cref="WorkAssignment.Trace"/>
    public string? Trace { get; init; }

    /// <summary>Whether to compute again the points that ended with a crash, and those that failed in any way.</summary>
    public bool RetriesCrashes { get; init; }

    public bool RetriesFailures { get; init; }

    /// <summary>A sweep's bookmark. An unreadable one is as good as none, since the results tell the same more slowly.</summary>
    public static Bookmark Of(StoredSweep sweep)
    {
        Bookmark bookmark;
        try
        {
            bookmark = sweep.Bookmark is { } bytes ? Read(bytes) : new();
        }
        catch (InvalidDataException)
        {
            bookmark = new();
        }

        return bookmark with { Progress = bookmark.Progress with { State = sweep.State } };
    }

    /// <inheritdoc cref="StoredFormat.Read"/>
    public static Bookmark Read(byte[] bytes) => StoredFormat.Read<StoredBookmark>(bytes).Restore();

    /// <summary>Steers a sweep in the store, where its coordinator will find it. It fails if the store cannot be written.</summary>
    public static Task SteerAsync(SweepStore store, Guid sweep, Steering steering) => steering switch
    {
        Steering.Pause => store.WithoutWaiting.Sweeps.SetStateAsync(sweep, SweepState.Paused),
        Steering.Resume => store.WithoutWaiting.Sweeps.SetStateAsync(sweep, SweepState.Running),
        Steering.Cancel => store.WithoutWaiting.Sweeps.SetStateAsync(sweep, SweepState.Cancelled),
        _ => RetryAsync(store.WithoutWaiting, sweep),
    };

    public byte[] ToBytes() => StoredFormat.Write(StoredBookmark.Of(this));

    /// <summary>Older numerics would only fail in the same way again, so their sweep goes on as a new version with today's.</summary>
    private static async Task RetryAsync(SweepStore store, Guid id)
    {
        StoredSweep sweep = await store.Sweeps.GetAsync(id);
        byte[] start = new Bookmark { RetriesFailures = true, TraversalId = Guid.NewGuid() }.ToBytes();
        await (sweep.Numerics < NumericsVersion.Current
            ? store.Sweeps.ContinueAsync(sweep, NumericsVersion.Current, start)
            : store.Sweeps.RewindAsync(id, start));
    }
}
