using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard;

/// <summary>The dashboard's page for one sweep, with its data inside. A large sweep is thinned evenly.</summary>
internal static class Report
{
    private const int MostPoints = ScatterView.MostPoints;

    // What a row of the results and one of the solitons take as JSON, measured on the kicked soliton.
    private const double RowBytes = 590;
    private const double SolitonBytes = 250;

    /// <summary>About how large the file will be: the page with its chart library, and the rows.</summary>
    public static double BytesFor(SweepPlan plan) =>
        Page.OfflineBytes + ((RowBytes + SolitonBytes) * Math.Min(plan.Count, MostPoints) * plan.Shape.Solitons);

    /// <summary>Has the code that writes a report compiled, which takes longer than writing a small one.</summary>
    public static Task PrepareAsync() =>
        Page.WriteOfflineAsync(Stream.Null, new Contents(null!, [[0.5]], [[0.5, 1L, "", null]], false, [], [], new() { [0] = [[0L]] }));

    public static async Task WriteAsync(SweepStore store, Guid id, string path)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(id);
        Refinement? refinement = await store.RefineAsync(plan);
        int[][] kept = SweepView.Scatters(plan) ? [] : Thinned(plan.Grid.Axes);
        IEnumerable<long> indices = !SweepView.Scatters(plan) ? plan.Grid.Combinations(factor => kept[factor])
            : refinement?.Points().Where(point => ScatterView.Keeps(point, refinement.Count))
                ?? plan.Sample(MostPoints).Order();

        IReadOnlyList<Column> columns = ResultColumns.For(plan.Shape);
        var table = new SolitonTable(plan.Shape);
        (List<object?[]?> rows, Dictionary<long, object?[][]> solitons) = ([], []);
        foreach (long[] batch in indices.Chunk(SweepScan.BatchSize))
        {
            foreach (ResultRow? row in
                from found in await store.LookUpAsync(plan, batch)
                from soliton in Enumerable.Range(0, plan.Shape.Solitons)
                select found.Result is null ? null : new ResultRow(found.Point, found.Result, soliton))
            {
                rows.Add(row is null ? null : [.. columns.Select(column => column.Value(row))]);
                if (row is { Soliton: 0, Outcome.FinalState.Solitons.Count: > 0 })
                {
                    solitons[row.Point.Index] = [.. table.OwnCells(row)];
                }
            }
        }

        var data = new Contents(
            SweepView.Of(await store.Sweeps.GetAsync(id), plan, hasSilos: true, canSteer: false),
            kept.Zip(plan.Grid.Axes, (places, axis) => places.Select(place => axis[place])),
            rows,
            Math.Max(plan.Selection.IsAll || kept is [] ? plan.Count : plan.Grid.Count, refinement?.Count ?? 0) > MostPoints,
            refinement?.Thresholds.Select(found => ThresholdView.Of(plan, found)) ?? [],
            table.OwnNames,
            solitons);
        await WholeFile.WriteAsync(path, file => Page.WriteOfflineAsync(file, data));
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

    private sealed record Contents(
        SweepView Sweep,
        IEnumerable<IEnumerable<double>> Values,
        List<object?[]?> Rows,
        bool IsThinned,
        IEnumerable<ThresholdView> Thresholds,
        IEnumerable<string> SolitonColumns,
        Dictionary<long, object?[][]> Solitons);
}
