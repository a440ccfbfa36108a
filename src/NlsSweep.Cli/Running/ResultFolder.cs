using NlsSweep.Dashboard;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Running;

/// <summary>A run's folder, which it holds alone. The lock is the operating system's, so it dies with the process.</summary>
internal sealed class ResultFolder : IDisposable
{
    private readonly string _path;
    private readonly FileStream _lock;

    private ResultFolder(string path, FileStream held)
    {
        _path = path;
        _lock = held;
    }

    public string Store => StoreIn(_path);

    /// <summary>Exists only when it has every point of the sweep that was last run here.</summary>
    private string Table => Path.Combine(_path, "results.csv");

    /// <summary>The rows that an interrupted run had.</summary>
    private string PartialTable => Path.Combine(_path, "results.partial.csv");

    private string Solitons => Side(SolitonTable.Name);

    private string PartialSolitons => Side($"{SolitonTable.Name}.partial");

    private string ReportFile => Path.Combine(_path, "report.html");

    private string Trajectories => Side(RecordTable.TrajectoriesName);

    private string Fields => Side(RecordTable.FieldsName);

    // A Windows sharing violation, or flock's EWOULDBLOCK.
    private static int HeldByAnother => OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsMacOS() ? 35 : 11;

    public static string StoreIn(string path) => Path.Combine(path, "sweep.db");

    /// <exception cref="IOException">The folder cannot be written, or another run holds it.</exception>
    public static ResultFolder Take(string path)
    {
        try
        {
            // The lock file is never deleted, or two runs could each lock a different file of that name.
            Directory.CreateDirectory(path);
            return new ResultFolder(path, File.Open(Path.Combine(path, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (IOException error) when (error.HResult == HeldByAnother)
        {
            throw new IOException($"{path} is in use by another run. Wait for it to end, or choose another folder with --out.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"'{path}' cannot hold the results ({error.Message.TrimEnd('.')}). Choose a folder with --out.", error);
        }
    }

    /// <summary>
    /// Removes the last run's tables, which would pass for this run's if it were killed. Their results stay in the store.
    /// </summary>
    public void RemoveTables() => Array.ForEach(
        [Table, PartialTable, Solitons, PartialSolitons, ReportFile, Trajectories, Fields, Side("thresholds"), Side("ensemble")],
        File.Delete);

    /// <summary>
    /// Stores the sweep that is about to run. If the last run had the same file, its whole tables stay until new ones replace them, so
    /// that neither an upgrade nor a long recomputation leaves the folder without.
    /// </summary>
    /// <returns>The plan as it is stored.</returns>
    public async Task<SweepPlan> BeginAsync(SweepPlan plan, bool recompute, SweepStore store)
    {
        if (await store.Sweeps.WithSameFileAsync(plan) is { } same && same.Id == (await store.Sweeps.ListAsync())[^1].Id)
        {
            File.Delete(PartialTable);
            File.Delete(PartialSolitons);
        }
        else
        {
            RemoveTables();
        }

        return await store.Sweeps.PlanAsync(await store.Sweeps.AddAsync(plan, recompute));
    }

    /// <returns>The files written.</returns>
    public async Task<IReadOnlyList<string>> WriteTablesAsync(SweepPlan plan, SweepStore store)
    {
        List<string> written = [Table, Solitons, ReportFile];
        await Task.WhenAll(
            Task.Run(() => WriteReportAsync(plan, store)),
            new CsvTable(plan).WriteWithSolitonsAsync(Table, Solitons, store.ReadRowsAsync(plan)));
        if (await store.SideTableAsync(plan) is { } side)
        {
            await side.WriteCsvAsync(Side(side.Name));
            written.Add(Side(side.Name));
        }

        foreach (RecordTable record in RecordTable.All(plan))
        {
            await record.WriteCsvAsync(Side(record.Name), plan.Shape, store.ReadRecordingsAsync(plan));
            written.Add(Side(record.Name));
        }

        return written;
    }

    /// <returns>The files written.</returns>
    public async Task<IReadOnlyList<string>> WritePartialTableAsync(SweepPlan plan, SweepStore store, long reached)
    {
        await new CsvTable(plan).WriteWithSolitonsAsync(PartialTable, PartialSolitons, store.ReadRowsAsync(plan, reached));
        return [PartialTable, PartialSolitons, await WriteReportAsync(plan, store)];
    }

    public void Dispose() => _lock.Dispose();

    private string Side(string name) => Path.Combine(_path, $"{name}.csv");

    private async Task<string> WriteReportAsync(SweepPlan plan, SweepStore store)
    {
        await Report.WriteAsync(store, plan.Version.Id, ReportFile);
        return ReportFile;
    }
}
