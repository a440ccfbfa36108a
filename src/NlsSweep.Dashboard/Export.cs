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

    /// <summary>Writes the sweep's table of this name, which is "thresholds" or "ensemble".</summary>
    /// <exception cref="FormatException">It has no such table, or the format does not hold one table.</exception>
    public static async Task WriteSideTableAsync(SweepStore store, Guid sweep, string name, string path)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(sweep);
        SideTable table = await store.SideTableAsync(plan) is { } side && side.Name == name
            ? side
            : throw new FormatException($"{plan.Name} has no table '{name}'. 'refine' gives 'thresholds', and 'ensemble' gives 'ensemble'.");
        await (FormatOf(path) switch
        {
            "csv" => table.WriteCsvAsync(path),
            "parquet" => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, table)),
            _ => throw new FormatException("One table is written as .csv or .parquet. An .h5 file holds them all."),
        });
    }

    public static async Task WriteAsync(SweepStore store, Guid sweep, string path)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(sweep);
        await (FormatOf(path) switch
        {
            "csv" => new CsvTable(plan).WriteAsync(path, store.ReadRowsAsync(plan)),
            "parquet" => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, store.ReadRowsAsync(plan))),
            "h5" => WholeFile.WriteAsync(path, new Hdf5File(plan, indices => store.LookUpAsync(plan, indices), () => store.ReadRecordingsAsync(plan))
            {
                Chosen = (await store.RefineAsync(plan))?.Points(),
                Side = await store.SideTableAsync(plan),
            }.WriteAsync),
            _ => Report.WriteAsync(store, sweep, path),
        });
    }
}
