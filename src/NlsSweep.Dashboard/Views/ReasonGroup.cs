using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>The rows whose reasons differ only in their numbers.</summary>
/// <param name="Status">Their status.</param>
/// <param name="Count">How many they are.</param>
/// <param name="Point">The first.</param>
/// <param name="Reason">Its reason.</param>
internal sealed record ReasonGroup(string Status, int Count, long Point, string Reason)
{
    public static async Task<ReasonGroup[]> OfAsync(RowCache cache)
    {
        await cache.CatchUpAsync();
        return await GroupAsync((
            from one in cache.Rows.Index()
            where one.Item?.Reason is not null
            select (cache.PointAt(one.Index), one.Item!.Status, one.Item.Reason!)).ToAsyncEnumerable());
    }

    /// <summary>The failures that a sweep's bookmark counts, with each point once, however many solitons it has.</summary>
    /// <remarks>It reads no further than the last of them. If they are few, the bookmark's notices say where they are.</remarks>
    public static async Task<ReasonGroup[]> OfFailuresAsync(SweepStore store, StoredSweep sweep)
    {
        Bookmark bookmark = Bookmark.Of(sweep);
        long failures = bookmark.Progress.Tally.Failures;
        if (failures == 0)
        {
            return [];
        }

        SweepPlan plan = await store.Sweeps.PlanAsync(sweep.Id);
        long[] noticed = [.. bookmark.Progress.Notices.Where(notice => notice.IsFailure).Select(notice => notice.Point).Distinct().Order()];
        HashSet<long> uncounted = [.. bookmark.Open];
        return await GroupAsync((
            from row in noticed.Length >= failures ? store.ScanAsync(plan, noticed) : store.ScanAsync(plan, bookmark.Progress.Reached)
            let summary = OutcomeSummary.Of(row.Result.Outcome)
            where summary.Status.IsFailure && !uncounted.Contains(row.Point.Index)
            select (row.Point.Index, summary.Status, summary.Reason ?? "")).Take((int)failures));
    }

    private static ValueTask<ReasonGroup[]> GroupAsync(IAsyncEnumerable<(long Point, Status Status, string Reason)> rows) => rows
        .AggregateBy(
            row => (row.Status, ReasonKind.Of(row.Reason)),
            (ReasonGroup?)null,
            (group, row) => group is null ? new(row.Status.Word, 1, row.Point, row.Reason) : group with { Count = group.Count + 1 })
        .OrderByDescending(kind => (kind.Key.Status.IsFailure, kind.Value!.Count))
        .Select(kind => kind.Value!)
        .ToArrayAsync();
}
