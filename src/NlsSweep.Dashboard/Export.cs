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

    public static async Task WriteAsync(SweepStore store, Guid sweep, string path)
    {
        SweepPlan plan = await store.Sweeps.PlanAsync(sweep);
        await (FormatOf(path) switch
        {
            "csv" => new CsvTable(plan).WriteAsync(path, store.ReadRowsAsync(plan, plan.Count)),
            "parquet" => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, store.ReadRowsAsync(plan, plan.Count))),
            "h5" => WholeFile.WriteAsync(
                path, new Hdf5File(plan, indices => store.LookUpAsync(plan, indices), () => store.ReadRecordingsAsync(plan)).WriteAsync),
            _ => Report.WriteAsync(store, sweep, path),
        });
    }
}
