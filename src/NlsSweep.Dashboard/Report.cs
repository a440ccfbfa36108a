using System.Text.Json;
using NlsSweep.Cluster.Coordination;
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

    /// <summary>About how large the file will be: the page with its chart library, the rows and the records.</summary>
    public static double BytesFor(SweepPlan plan) => Page.OfflineBytes + ReportRecords.BytesFor(plan)
        + ((RowBytes + SolitonBytes) * Math.Min(plan.Count, MostPoints) * plan.Shape.Solitons);

    /// <summary>Has the code that writes a report compiled, which takes longer than writing a small one.</summary>
    public static Task PrepareAsync(SweepStore store, Guid id) => Page.WriteOfflineAsync(Stream.Null, async json =>
        JsonSerializer.Serialize(json, await ViewAsync(store, await store.Sweeps.PlanAsync(id)), ReportJson.Default.SweepView));

    public static Task WriteAsync(SweepStore store, Guid id, string path) => WholeFile.WriteAsync(
        path, file => Page.WriteOfflineAsync(file, async json => await WriteDataAsync(json, store, await store.Sweeps.PlanAsync(id))));

    private static async Task<SweepView> ViewAsync(SweepStore store, SweepPlan plan) =>
        SweepView.Of(SweepStatus.Of(await store.Sweeps.GetAsync(plan.Version.Id), hasSilos: true), plan, canSteer: false);

    private static async Task WriteDataAsync(Utf8JsonWriter json, SweepStore store, SweepPlan plan)
    {
        Refinement? refinement = await store.RefineAsync(plan);
        int[][] kept = SweepView.Scatters(plan) ? [] : Thinned(plan.Grid.Axes);
        IEnumerable<long> indices = !SweepView.Scatters(plan) ? plan.Grid.Combinations(factor => kept[factor])
            : refinement?.Points().Where(point => ScatterView.Keeps(point, refinement.Count))
                ?? plan.Sample(MostPoints).Order();
        var table = new SolitonTable(plan.Shape);
        long points = Math.Max(plan.Selection.IsAll || kept is [] ? plan.Count : plan.Grid.Count, refinement?.Count ?? 0);

        json.WriteStartObject();
        json.WritePropertyName("sweep");
        JsonSerializer.Serialize(json, await ViewAsync(store, plan), ReportJson.Default.SweepView);
        json.WriteStartArray("values");
        foreach ((int[] places, Axis axis) in kept.Zip(plan.Grid.Axes))
        {
            json.WriteCells(Array.ConvertAll(places, object (place) => axis[place]));
        }

        json.WriteEndArray();
        var records = new ReportRecords(store, plan);
        List<PointSolitons> solitons = await WriteRowsAsync(json, store, plan, indices, table, records);
        json.WriteBoolean("is_thinned", points > MostPoints);
        json.WriteStartArray("thresholds");
        foreach (Threshold found in refinement?.Thresholds ?? [])
        {
            JsonSerializer.Serialize(json, ThresholdView.Of(plan, found), ReportJson.Default.ThresholdView);
        }

        json.WriteEndArray();
        json.WritePropertyName("soliton_columns");
        json.WriteCells(table.OwnNames);
        WriteSolitons(json, solitons);
        await records.WriteAsync(json);
        json.WriteEndObject();
    }

    /// <returns>The solitons that these points end with.</returns>
    private static async Task<List<PointSolitons>> WriteRowsAsync(
        Utf8JsonWriter json, SweepStore store, SweepPlan plan, IEnumerable<long> indices, SolitonTable table, ReportRecords records)
    {
        IReadOnlyList<Column> columns = ResultColumns.For(plan.ShownShape);
        int typedSolitons = plan.Shape.Solitons;
        List<PointSolitons> solitons = [];
        json.WriteStartArray("rows");
        foreach (long[] batch in indices.Chunk(SweepScan.BatchSize))
        {
            foreach ((Point point, SimulationResult? result) in await store.LookUpAsync(plan, batch))
            {
                records.Consider(point, result);
                for (int soliton = 0; soliton < typedSolitons; soliton++)
                {
                    if (result is null)
                    {
                        json.WriteNullValue();
                        continue;
                    }

                    var row = new ResultRow(point, result, soliton);
                    json.WriteCells(columns.Select(column => column.Value(row)));
                    if (row is { Soliton: 0, Outcome.FinalState.Solitons.Count: > 0 })
                    {
                        solitons.Add(new PointSolitons(point.Index, [.. table.OwnCells(row)]));
                    }
                }
            }

            await json.FlushAsync();
        }

        json.WriteEndArray();
        return solitons;
    }

    private static void WriteSolitons(Utf8JsonWriter json, List<PointSolitons> solitons)
    {
        json.WriteStartObject("solitons");
        foreach ((long point, object?[][] rows) in solitons)
        {
            json.WriteStartArray($"{point}");
            Array.ForEach(rows, json.WriteCells);
            json.WriteEndArray();
        }

        json.WriteEndObject();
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

    private sealed record PointSolitons(long Point, object?[][] Rows);
}
