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
internal sealed record ReasonGroup(string Status, long Count, long Point, string Reason)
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
    /// <remarks>Unless the bookmark has grouped them all, the results are read as far as the last of them.</remarks>
    public static async Task<ReasonGroup[]> OfFailuresAsync(SweepStore store, StoredSweep sweep)
    {
        Bookmark bookmark = Bookmark.Of(sweep);
        Tally tally = bookmark.Progress.Tally;
        if (tally.UngroupedFailures == 0)
        {
            return [.. from kind in tally.FailureGroups.Values
                       orderby kind.Count descending, kind.Point
                       select new ReasonGroup(kind.Status.Word, kind.Count, kind.Point, kind.Reason)];
        }

        SweepPlan plan = await store.Sweeps.PlanAsync(sweep.Id);
        HashSet<long> uncounted = [.. bookmark.Open];
        return await GroupAsync((
            from row in store.ScanAsync(plan, bookmark.Progress.Reached)
            let summary = OutcomeSummary.Of(row.Result.Outcome)
            where summary.Status.IsFailure && !uncounted.Contains(row.Point.Index)
            select (row.Point.Index, summary.Status, summary.Reason ?? "")).Take((int)tally.Failures));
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
