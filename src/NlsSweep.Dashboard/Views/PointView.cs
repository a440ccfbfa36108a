using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One point: its row, the solitons that it ends with, and its recording.</summary>
internal static class PointView
{
    public static async Task<object> OfAsync(
        SweepStore store, SweepPlan plan, long index, int soliton, bool replay, CancellationToken cancel)
    {
        (Point point, SimulationResult? result) = (await store.LookUpAsync(plan, [index]))[0];
        ResultRow? row = result is null ? null : new ResultRow(point, result, soliton);
        RecordedPoint? recorded = point is not Point.Valid valid ? null
            : replay ? await Replay.RunAsync(valid, row?.Outcome, cancel)
            : result is null ? null
            : new RecordedPoint(valid, result, await store.Results.FindRecordingsAsync(valid, result));
        var solitons = new SolitonTable(plan.Shape);
        return new
        {
            Title = plan.Describe(index),
            Row = row is null ? null : ResultColumns.For(plan.Shape).ToDictionary(column => column.Name, column => column.Value(row)),
            Story = recorded?.Recordings.ElementAtOrDefault(soliton) is null ? null : RecordingView.Of(plan.Shape, recorded, soliton),
            CanReplay = point is Point.Valid,
            Solitons = (row is null ? [] : solitons.OwnCells(row)).Select(cells => solitons.OwnNames.Zip(cells).ToDictionary()),
        };
    }
}
