using MessagePack;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="Bookmark"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredBookmark(
    [property: Key("Progress")] StoredProgress Progress,
    [property: Key("Open")] long[] Open,
    [property: Key("Walk")] Guid TraversalId,
    [property: Key("Trace")] string? Trace,
    [property: Key("RetriesCrashes")] bool RetriesCrashes,
    [property: Key("RetriesFailures")] bool RetriesFailures)
{
    public static StoredBookmark Of(Bookmark bookmark) => new(
        StoredProgress.Of(bookmark.Progress),
        bookmark.Open,
        bookmark.TraversalId,
        bookmark.Trace,
        bookmark.RetriesCrashes,
        bookmark.RetriesFailures);

    public Bookmark Restore() => new()
    {
        Progress = Progress.Restore(),
        Open = Open,
        TraversalId = TraversalId,
        Trace = Trace,
        RetriesCrashes = RetriesCrashes,
        RetriesFailures = RetriesFailures,
    };
}
