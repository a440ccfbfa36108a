using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One point: its row, the solitons that it ends with, and its pictures.</summary>
internal static class PointView
{
    // A page waits to be asked before it replays a point whose simulation took more seconds than this.
    private const double LongestUnasked = 60;

    /// <param name="store">The store.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="index">The point.</param>
    /// <param name="soliton">The typed soliton.</param>
    /// <param name="replay">What to compute again, "event" or "whole"; or null for the pictures of the record.</param>
    /// <param name="cancel">Ends a replay.</param>
    /// <exception cref="FormatException">There is no such span.</exception>
    public static async Task<object> OfAsync(
        SweepStore store, SweepPlan plan, long index, int soliton, string? replay, CancellationToken cancel)
    {
        if (replay is not (null or "event" or "whole"))
        {
            throw new FormatException("'span' is 'event' or 'whole'.");
        }

        (Point point, SimulationResult? result) = (await store.LookUpAsync(plan, [index]))[0];
        ResultRow? row = result is null ? null : new ResultRow(point, result, soliton);
        var valid = point as Point.Valid;
        RecordView? record = null;
        if (valid is not null && result is not null && replay is null)
        {
            var recorded = new RecordedPoint(valid, result, await store.Results.FindRecordingsAsync(valid, result));
            record = RecordView.Of(plan.Shape, recorded, soliton, PictureSize.Live);
        }

        bool hasWave = valid is not null
            && result is not { Crashed: false, Outcome: { EndTime: not > 0, Status: not Status.Finished } };
        (var solitons, IReadOnlyList<Column> columns) = (new SolitonTable(plan.Shape), ResultColumns.For(plan.Shape));
        return new
        {
            Title = plan.Describe(index),
            Row = row is null ? null : columns.ToDictionary(column => column.Name, column => column.Value(row)),
            Story = replay is null || !hasWave
                ? record?.Story
                : await Replay.RunAsync(plan.Shape, valid!, result, soliton, replay == "whole", cancel),
            CanReplay = hasWave,
            Solitons = (row is null ? [] : solitons.OwnCells(row)).Select(cells => solitons.OwnNames.Zip(cells).ToDictionary()),
            record?.EventStory,
            RecordSuffices = record?.Suffices == true,
            ReplaysUnasked = hasWave && result is { Crashed: false, CpuSeconds: < LongestUnasked },
            plan.Shape.Axes,
            Errors = columns.ToDictionary(column => column.Name, column => ResultColumns.ErrorOf(plan.Shape, column.Name)),
        };
    }
}
