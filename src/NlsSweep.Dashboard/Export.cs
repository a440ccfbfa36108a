using NlsSweep.Storage;
using NlsSweep.Sweeps.Exports;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard;

/// <summary>Writes the results that a sweep has so far, in the format that the file's ending names.</summary>
internal static class Export
{
    /// <exception cref="FormatException">No format has this ending.</exception>
    public static string FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => "csv",
        ".parquet" => "parquet",
        ".h5" or ".hdf5" => "h5",
        ".html" => "html",
        _ => throw new FormatException($"'{path}' has an ending that cannot be written. Use .csv, .parquet, .h5 or .html."),
    };

    /// <param name="store">The store.</param>
    /// <param name="sweep">The sweep.</param>
    /// <param name="path">The file.</param>
    /// <param name="table">"solitons", "thresholds" or "ensemble", or null for the results.</param>
    /// <exception cref="FormatException">The sweep has no such table, or the format does not hold one.</exception>
    public static async Task WriteAsync(SweepStore store, Guid sweep, string path, string? table)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(sweep);
        SideTable? side = table switch
        {
            null => null,
            SolitonTable.Name => new SolitonTable(plan.Shape).Of(store.ScanAsync(plan)),
            _ => await store.SideTableAsync(plan),
        };
        if (side?.Name != table)
        {
            throw new FormatException(
                $"{plan.Name} has no table '{table}'. Every sweep has 'solitons', 'refine' gives 'thresholds', "
                + "and 'ensemble' gives 'ensemble'.");
        }

        await ((FormatOf(path), side) switch
        {
            ("csv", null) => new CsvTable(plan).WriteAsync(path, store.ReadRowsAsync(plan)),
            ("csv", _) => side.WriteCsvAsync(path),
            ("parquet", null) => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, store.ReadRowsAsync(plan))),
            ("parquet", _) => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, side)),
            ("h5", null) => WriteHdf5Async(store, plan, path),
            (_, null) => Report.WriteAsync(store, sweep, path),
            _ => throw new FormatException("One table is written as .csv or .parquet. An .h5 file holds them all."),
        });
    }

    private static async Task WriteHdf5Async(SweepStore store, SweepPlan plan, string path)
    {
        var file = new Hdf5File(
            plan, indices => store.LookUpAsync(plan, indices), () => store.ScanAsync(plan), () => store.ReadRecordingsAsync(plan))
        {
            Chosen = (await store.RefineAsync(plan))?.Points(),
            Side = await store.SideTableAsync(plan),
        };
        await WholeFile.WriteAsync(path, file.WriteAsync);
    }
}
