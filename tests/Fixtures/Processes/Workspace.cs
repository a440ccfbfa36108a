using System.Globalization;
using Microsoft.Data.Sqlite;
using Microsoft.VisualBasic.FileIO;
using NlsSweep.Storage;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Sqlite;

namespace NlsSweep.Fixtures;

/// <summary>A user's folder, with a sweep in kick.yaml and its results in results/kick.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public Workspace(string sweep) => Edit(sweep);

    public string Root => _folder.Root;

    public string this[string result] => _folder[Path.Combine("results", "kick", result)];

    public static string Example(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "sweeps", name));

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public void Edit(string sweep) => File.WriteAllText(_folder["kick.yaml"], sweep);

    public RunningProgram Start(params string[] options) => new(Root, ["run", "kick.yaml", .. options]);

    public Task<RunningProgram.Ending> RunAsync(params string[] options) => CallAsync(["run", "kick.yaml", .. options]);

    /// <summary>Runs a command in a process that has run others before, which saves the start-up.</summary>
    public Task<RunningProgram.Ending> CallAsync(params string[] arguments) => CommandHostPool.RunAsync(Root, arguments);

    public async Task<RunningProgram.Ending> CallInNewProcessAsync(params string[] arguments)
    {
        using var program = new RunningProgram(Root, arguments);
        return await program.EndAsync();
    }

    /// <summary>A table's rows by column name, as read by the runtime's CSV parser.</summary>
    public List<Dictionary<string, string>> Table(string name = "results.csv")
    {
        using var parser = new TextFieldParser(this[name]) { Delimiters = [","] };
        string[] header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    /// <summary>The table without its one column that may differ between runs.</summary>
    public List<string> Numbers(string name = "results.csv") =>
        [.. Table(name).Select(row => string.Join(',', row.Where(cell => cell.Key != "cpu_seconds").Select(cell => cell.Value)))];

    public int StoredResults() => Peek("SELECT count(*) FROM results", row => row.GetInt32(0));

    public Checkpoint? StoredCheckpoint() => Peek("SELECT data FROM checkpoints", row => StoredFormat.ReadCheckpoint((byte[])row[0]));

    public void Dispose() => _folder.Dispose();

    // Read-only, so that recovering from a kill is left to the program.
    private T? Peek<T>(string sql, Func<SqliteDataReader, T> read)
    {
        try
        {
            using var connection = new SqliteConnection($"Data Source={this["sweep.db"]};Mode=ReadOnly;Pooling=False");
            connection.Open();
            return connection.Query(sql, read).FirstOrDefault();
        }
        catch (SqliteException)
        {
            // The program has yet to create the file or its tables.
            return default;
        }
    }
}
