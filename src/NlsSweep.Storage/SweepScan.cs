using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage;

/// <summary>Joins a plan's points to the store's results, a batch at a time, so that memory does not grow with the sweep.</summary>
internal static class SweepScan
{
    private const int BatchSize = 256;

    extension(ISweepStore store)
    {
        /// <summary>The first <paramref name="count"/> points in order, each with its result if it has one.</summary>
        public async IAsyncEnumerable<(Point Point, SimulationResult? Result)> ScanAsync(SweepPlan plan, long count)
        {
            for (long start = 0; start < count; start += BatchSize)
            {
                Point[] points = [.. Enumerable.Sequence(start, Math.Min(start + BatchSize, count) - 1, 1).Select(j => plan[j])];
                IReadOnlyDictionary<ProblemKey, SimulationResult> results =
                    await store.FindResultsAsync([.. points.OfType<Point.Valid>().Select(point => point.Key)]);
                foreach (Point point in points)
                {
                    yield return (point, point is Point.Invalid invalid
                        ? SimulationResult.Of(invalid)
                        : results.GetValueOrDefault(((Point.Valid)point).Key));
                }
            }
        }

        /// <summary>The rows that exist among the first <paramref name="count"/> points.</summary>
        public IAsyncEnumerable<ResultRow> ReadRowsAsync(SweepPlan plan, long count) => store.ScanAsync(plan, count)
            .Where(found => found.Result is not null)
            .SelectMany(found => Enumerable.Range(0, plan.Shape.Solitons).Select(soliton => new ResultRow(found.Point, found.Result!, soliton)));

        /// <summary>The recordings that exist among the first <paramref name="count"/> points.</summary>
        public async IAsyncEnumerable<RecordedPoint> ReadRecordingsAsync(SweepPlan plan, long count)
        {
            await foreach ((Point point, SimulationResult? result) in store.ScanAsync(plan, count))
            {
                if (point is Point.Valid valid && result is not null && await store.FindRecordingsAsync(valid.Key) is [_, ..] recordings)
                {
                    yield return new RecordedPoint(valid, result, recordings);
                }
            }
        }
    }
}
