using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage;

/// <summary>Joins a plan's points to the store's results, a batch at a time, so that memory does not grow with the sweep.</summary>
internal static class SweepScan
{
    public const int BatchSize = 256;

    extension(SweepStore store)
    {
        /// <summary>These points, each with its result if it has one.</summary>
        public async Task<(Point Point, SimulationResult? Result)[]> LookUpAsync(SweepPlan plan, IEnumerable<long> indices)
        {
            Point[] points = [.. indices.Select(index => plan[index])];
            var results = await store.Results.FindAsync(plan, points.OfType<Point.Valid>());
            return Array.ConvertAll(points, point => (point, point switch
            {
                Point.Valid valid => results.GetValueOrDefault(valid.Key),
                Point.Invalid invalid => SimulationResult.Of(invalid) with { Numerics = plan.Numerics },
                _ => null,
            }));
        }

        /// <summary>Those of these points that have a result, each as its first soliton's row.</summary>
        public async IAsyncEnumerable<ResultRow> ScanAsync(SweepPlan plan, IEnumerable<long> indices)
        {
            foreach (long[] batch in indices.Chunk(BatchSize))
            {
                foreach ((Point point, SimulationResult? result) in await store.LookUpAsync(plan, batch))
                {
                    if (result is not null)
                    {
                        yield return new ResultRow(point, result);
                    }
                }
            }
        }

        /// <summary>The same for all the sweep's points before a number, in order.</summary>
        public async IAsyncEnumerable<ResultRow> ScanAsync(SweepPlan plan, long before = long.MaxValue)
        {
            IEnumerable<long> all = (await store.RefineAsync(plan))?.Points() ?? Enumerable.Sequence(0, plan.Grid.Count - 1, 1);
            await foreach (ResultRow row in store.ScanAsync(plan, all.TakeWhile(index => index < before)))
            {
                yield return row;
            }
        }

        /// <summary>The same, with a row for each soliton.</summary>
        public IAsyncEnumerable<ResultRow> ReadRowsAsync(SweepPlan plan, long before = long.MaxValue) =>
            EachSoliton(plan, store.ScanAsync(plan, before));

        /// <summary>A refined sweep's rounds, as far as the stored results decide them; or null if the sweep is not refined.</summary>
        public async Task<Refinement?> RefineAsync(SweepPlan plan)
        {
            Refinement? refinement = plan.Refinement is null ? null : new Refinement(plan);
            while (refinement?.Round is [_, ..] round && await store.ScanAsync(plan, round).ToArrayAsync() is var rows
                && rows.Length == round.Length)
            {
                refinement.Advance(rows);
            }

            return refinement;
        }

        /// <summary>The sweep's thresholds or its ensemble's statistics, if it asks for either.</summary>
        public async Task<SideTable?> SideTableAsync(SweepPlan plan) => await store.RefineAsync(plan) is { } refinement
            ? Threshold.Table(plan, refinement.Thresholds)
            : plan.Ensemble is null ? null : EnsembleTable.Of(plan, members => EachSoliton(plan, store.ScanAsync(plan, members)));

        public async IAsyncEnumerable<RecordedPoint> ReadRecordingsAsync(SweepPlan plan)
        {
            await foreach (ResultRow row in store.ScanAsync(plan))
            {
                if (await store.RecordingOfAsync(row) is { } point)
                {
                    yield return point;
                }
            }
        }

        /// <summary>A row's point with its recordings, or null if it has none.</summary>
        public async Task<RecordedPoint?> RecordingOfAsync(ResultRow row) =>
            row.Point is Point.Valid valid && await store.Results.FindRecordingsAsync(valid, row.Result) is [_, ..] recordings
                ? new RecordedPoint(valid, row.Result, recordings)
                : null;

        /// <summary>Copies a sweep, with its results and its bookmark, into another store.</summary>
        /// <returns>The plan of the copy.</returns>
        public async Task<SweepPlan> CopyAsync(StoredSweep sweep, SweepStore target)
        {
            SweepPlan plan = await store.Sweeps.PlanAsync(sweep.Id);
            StoredSweep copy = await target.Sweeps.TakeOverAsync(await target.Sweeps.AddAsync(plan, recompute: !plan.KeepsOlderResults));
            bool records = plan.Record.KeepsAnything;
            await foreach (ResultRow[] rows in store.ScanAsync(plan).Where(row => row.Point is Point.Valid).Chunk(records ? 1 : 4096))
            {
                await Task.WhenAll(rows.Select(async row =>
                {
                    var point = (Point.Valid)row.Point;
                    await target.Results.SaveAsync(
                        point.KeyIn(row.Result.Numerics),
                        row.Result with { Sequence = copy.Version.Sequence },
                        records ? await store.Results.FindRecordingsAsync(point, row.Result) : []);
                }));
            }

            await store.RequireUndeletedAsync(sweep);
            await target.Sweeps.SaveBookmarkAsync(copy.Id, copy.Epoch, sweep.Bookmark!, sweep.State == SweepState.Done);
            return await target.Sweeps.PlanAsync(copy.Id);
        }

        /// <summary>Follows a scan, whose rows must not pass for all of them if they were being removed.</summary>
        public async Task RequireUndeletedAsync(StoredSweep sweep)
        {
            if (await store.Sweeps.FindAsync(sweep.Id) is null or { IsDeleted: true })
            {
                throw new StoreException($"{sweep.GivenName} was deleted while it was read, so rows may be missing. Submit it again.");
            }
        }
    }

    private static IAsyncEnumerable<ResultRow> EachSoliton(SweepPlan plan, IAsyncEnumerable<ResultRow> rows) =>
        rows.SelectMany(row => row.ForEachSoliton(plan.Shared.Companions.Count + 1));
}
