using NlsSweep.Sweeps.Plans;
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
            Dictionary<ProblemKey, SimulationResult> results = await store.Results.FindAsync(points.OfType<Point.Valid>().Select(point => point.Key));
            return Array.ConvertAll(points, point =>
                (point, point is Point.Invalid invalid ? SimulationResult.Of(invalid) : results.GetValueOrDefault(((Point.Valid)point).Key)));
        }

        /// <summary>Those of the first <paramref name="count"/> points that have a result, in order.</summary>
        public async IAsyncEnumerable<ResultRow> ScanAsync(SweepPlan plan, long count)
        {
            for (long start = 0; start < count; start += BatchSize)
            {
                IEnumerable<long> indices = Enumerable.Sequence(start, Math.Min(start + BatchSize, count) - 1, 1);
                foreach ((Point point, SimulationResult? result) in await store.LookUpAsync(plan, indices))
                {
                    if (result is not null)
                    {
                        yield return new ResultRow(point, result);
                    }
                }
            }
        }

        /// <summary>The same, with a row for each soliton.</summary>
        public IAsyncEnumerable<ResultRow> ReadRowsAsync(SweepPlan plan, long count) => store.ScanAsync(plan, count)
            .SelectMany(row => Enumerable.Range(0, plan.Shape.Solitons).Select(soliton => new ResultRow(row.Point, row.Result, soliton)));

        public async IAsyncEnumerable<RecordedPoint> ReadRecordingsAsync(SweepPlan plan)
        {
            await foreach (ResultRow row in store.ScanAsync(plan, plan.Count))
            {
                if (row.Point is Point.Valid valid && await store.Results.FindRecordingsAsync(valid.Key) is [_, ..] recordings)
                {
                    yield return new RecordedPoint(valid, row.Result, recordings);
                }
            }
        }

        /// <summary>Copies a sweep, with its results and its bookmark, into another store.</summary>
        public async Task CopyAsync(StoredSweep sweep, SweepStore target)
        {
            SweepPlan plan = await store.Sweeps.PlanAsync(sweep.Id);
            bool records = plan.Record.KeepsAnything;
            await foreach (ResultRow[] rows in store.ScanAsync(plan, plan.Count).Where(row => row.Point is Point.Valid).Chunk(records ? 1 : 4096))
            {
                await Task.WhenAll(rows.Select(async row =>
                {
                    ProblemKey key = ((Point.Valid)row.Point).Key;
                    await target.Results.SaveAsync(key, row.Result, records ? await store.Results.FindRecordingsAsync(key) : []);
                }));
            }

            StoredSweep copy = await target.Sweeps.TakeOverAsync(await target.Sweeps.AddAsync(plan));
            await target.Sweeps.MarkAsync(copy.Id, copy.Epoch, sweep.Bookmark!, sweep.State == SweepState.Done);
        }
    }
}
