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
        ".nc" or ".nc4" => "nc",
        ".html" => "html",
        _ => throw new FormatException($"'{path}' has an ending that cannot be written. Use .nc, .csv, .parquet, .h5 or .html."),
    };

    /// <param name="store">The store.</param>
    /// <param name="sweep">The sweep.</param>
    /// <param name="path">The file.</param>
    /// <param name="table">The one table to write. Without one, CSV and Parquet get the results, and the other formats everything.</param>
    /// <returns>What the user should know about the file, if anything.</returns>
    /// <exception cref="FormatException">The sweep has no such table, or the format cannot hold it.</exception>
    public static async Task<string?> WriteAsync(SweepStore store, Guid sweep, string path, string? table)
    {
        string format = FormatOf(path);
        if (format == "html")
        {
            await (table is null
                ? Report.WriteAsync(store, sweep, path)
                : throw new FormatException("An .html report shows the whole sweep. Write one table as .nc, .csv, .parquet or .h5."));
            return null;
        }

        SweepPlan plan = await store.Sweeps.PlanAsync(sweep);
        var tables = new SweepTables(plan, indices => store.LookUpAsync(plan, indices), row => store.RecordingOfAsync(row))
        {
            Chosen = (await store.RefineAsync(plan))?.Points(),
            Side = await store.SideTableAsync(plan),
        };
        (string name, var netCdf) = (table ?? SweepTables.ResultsName, new NetCdfFile(tables));
        tables.Require(name);
        await (format switch
        {
            "nc" => WholeFile.WriteAsync(path, file => netCdf.WriteAsync(file, table)),
            "h5" => WholeFile.WriteAsync(path, file => new Hdf5File(tables, file).WriteAsync(table)),
            "parquet" => WholeFile.WriteAsync(path, file => ParquetTable.WriteAsync(file, plan, tables.List(name))),
            _ when tables.Record(name) is { } record => record.WriteCsvAsync(path, plan.Shape, tables.Recordings()),
            _ when name == SweepTables.ResultsName => new CsvTable(plan).WriteAsync(path, store.ReadRowsAsync(plan)),
            _ => tables.List(name).WriteCsvAsync(path),
        });
        return netCdf.Notice;
    }
}
