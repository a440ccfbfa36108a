using System.Text;
using System.Text.Json;
using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard;

/// <summary>The dashboard's page for one sweep, with its data inside. A large sweep is thinned to evenly spaced values of its axes.</summary>
internal static class Report
{
    private const int MostPoints = 20_000;

    /// <summary>About how large the file will be: the page with its chart library, and the rows.</summary>
    public static double BytesFor(SweepPlan plan) => Page.Offline("").Length + (500.0 * Math.Min(plan.Count, MostPoints) * plan.Shape.Solitons);

    public static async Task WriteAsync(SweepStore store, Guid id, string path)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(id);
        int[][] kept = Thinned(plan.Grid.Axes);
        IEnumerable<long> indices = kept.Zip(plan.Grid.Axes).Aggregate(
            (IEnumerable<long>)[0], (outer, next) => outer.SelectMany(index => next.First.Select(place => (index * next.Second.Count) + place)));

        IReadOnlyList<Column> columns = ResultColumns.For(plan.Shape);
        List<object?[]?> rows = [];
        foreach (long[] batch in indices.Chunk(SweepScan.BatchSize))
        {
            rows.AddRange(
                from found in await store.LookUpAsync(plan, batch)
                from soliton in Enumerable.Range(0, plan.Shape.Solitons)
                let row = found.Result is null ? null : new ResultRow(found.Point, found.Result, soliton)
                select row is null ? null : columns.Select(column => column.Value(row)).ToArray());
        }

        var data = new
        {
            Sweep = SweepView.Of(await store.Sweeps.GetAsync(id), plan, hasSilos: true, canSteer: false),
            Values = kept.Zip(plan.Grid.Axes, (places, axis) => places.Select(place => axis[place])),
            Rows = rows,
        };
        byte[] page = Encoding.UTF8.GetBytes(Page.Offline(JsonSerializer.Serialize(data, Json.Options)));
        await WholeFile.WriteAsync(path, file => file.WriteAsync(page).AsTask());
    }

    /// <summary>The places kept along each axis. The longest loses a tenth, until few enough points are left.</summary>
    private static int[][] Thinned(IReadOnlyList<Axis> axes)
    {
        int[] counts = [.. axes.Select(axis => axis.Count)];
        while (counts.Aggregate(1.0, (product, count) => product * count) > MostPoints)
        {
            counts[counts.IndexOf(counts.Max())] = (int)(0.9 * counts.Max());
        }

        return [.. axes.Zip(counts, (axis, count) =>
            Enumerable.Range(0, count).Select(j => (int)Math.Round(j * (axis.Count - 1.0) / Math.Max(1, count - 1))).ToArray())];
    }
}
