using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Dashboard;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using Npgsql;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

/// <summary>
/// Stores that a released version wrote, which every later one must open and finish. So these files are added to and never replaced.
/// The programs here have higher numerics than the build's, and so higher than any store's.
/// </summary>
public sealed class ReleasedStoreTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Stores");
    private static readonly string Newer = $"{NumericsVersion.Current + 1}";
    private static readonly (string, string) Raised = (NumericsVersion.TestVariable, Newer);
    private static readonly string[] Names = ["finished", "interrupted", "refined", "axes"];

    public static TheoryData<string> Sweeps => [.. Names];

    [Theory]
    [MemberData(nameof(Sweeps))]
    public async Task ARunsFolderOpensWholeAndIsFinished(string name)
    {
        using var workspace = new Workspace("");
        string released = Path.Combine(Folder, "0.1", "sqlite", name);
        Directory.CreateDirectory(workspace[""]);
        File.Copy(Path.Combine(released, "sweep.db"), workspace["sweep.db"]);

        using var run = new RunningProgram(workspace.Root, ["run", SweepFile(name), "--out", workspace[""]], Raised);
        RunningProgram.Ending end = await run.EndAsync();

        AssertFinished(name, released, workspace[""], end);
        Assert.Equal(name == "interrupted", end.Errors.Contains("point 2 (a = 0.03, until = 6000) starts again"));
        await using SweepStore store = SweepStore.OpenFile(workspace["sweep.db"]);
        await AssertFirstVersionAsync(store, name, released, workspace);
    }

    [Fact]
    public async Task AClustersSweepsOpenWholeAndAreFinished()
    {
        using var cluster = new TestCluster("") { Variables = [Raised] };
        await RestoreAsync(cluster, Path.Combine("0.1", "postgres", "dump.sql"));
        await using SweepStore store = await cluster.Database.OpenAsync();

        // Nobody submits the interrupted sweep before the silo has taken it over.
        RunningProgram silo = await cluster.JoinAsync();
        await silo.UntilAsync(() => silo.Errors.Contains("Takes over interrupted from numerics 1"));
        await Task.WhenAll(Names.Select(async name =>
        {
            (string released, string written) = (Path.Combine(Folder, "0.1", "postgres", name), cluster.Workspace[name]);
            AssertFinished(name, released, written, await cluster.Start("submit", SweepFile(name), "--out", written).EndAsync());
            await AssertFirstVersionAsync(store, name, released, cluster.Workspace);
        }));

        Assert.Equal(2 * Names.Length, (await store.Sweeps.HistoryAsync()).Count);
        Assert.Equal(1, cluster.Database.Ask("SELECT max(version) FROM migrations"));
    }

    [Fact]
    public async Task AFolderWithSteadyStatesIsFinished()
    {
        using var workspace = new Workspace(File.ReadAllText(Path.Combine(Folder, "0.1.yaml")));
        Directory.CreateDirectory(workspace[""]);
        File.Copy(Path.Combine(Folder, "0.1.db"), workspace["sweep.db"]);

        using var run = new RunningProgram(workspace.Root, ["run", "kick.yaml"], Raised);

        AssertSteady(workspace, (await run.EndAsync()).With(ExitCode.Success).Errors);
    }

    [Fact]
    public async Task ADatabaseWithSteadyStatesIsFinished()
    {
        using var cluster = new TestCluster(File.ReadAllText(Path.Combine(Folder, "0.1.yaml"))) { Variables = [Raised] };
        await RestoreAsync(cluster, "0.1.sql");

        cluster.StartSilo();
        await cluster.CallAsync("submit", "kick.yaml", "--out", "results/kick");

        AssertSteady(cluster.Workspace, cluster.Logs);
    }

    [Fact]
    public async Task AFolderWithFinalStatesOpensWhole()
    {
        using var workspace = new Workspace("");
        string released = Path.Combine(Folder, "0.2", "final");
        Directory.CreateDirectory(workspace[""]);
        File.Copy(Path.Combine(released, "sweep.db"), workspace["sweep.db"]);

        using var run = new RunningProgram(workspace.Root, ["run", $"{released}.yaml", "--out", workspace[""]], Raised);

        Assert.Contains("Kept 6 rows of older numerics", (await run.EndAsync()).With(ExitCode.Success).Output);
        Assert.All(
            ["results.csv", "solitons.csv", "trajectories.csv"],
            table => AssertSameOnItsColumns(Path.Combine(released, table), File.ReadAllLines(workspace[table])));
    }

    private static string SweepFile(string name) => Path.Combine(Folder, "0.1", $"{name}.yaml");

    /// <summary>The file is pg_dump's output, with --inserts.</summary>
    private static async Task RestoreAsync(TestCluster cluster, string dump)
    {
        await using NpgsqlConnection connection = cluster.Database.Connect();
        await using var restore = new NpgsqlCommand(File.ReadAllText(Path.Combine(Folder, dump)), connection);
        await restore.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);
    }

    /// <summary>Every table of the release is written again, and only the interrupted sweep has more rows.</summary>
    private static void AssertFinished(string name, string released, string written, RunningProgram.Ending end)
    {
        end.With(name == "axes" ? ExitCode.Incomplete : ExitCode.Success);
        foreach (string table in Directory.GetFiles(released, "*.csv"))
        {
            string[] lines = File.ReadAllLines(Path.Combine(written, Path.GetFileName(table)));
            AssertSameOnItsColumns(table, name == "interrupted" ? [.. lines.Where(line => NumericsIn(lines[0], line) != Newer)] : lines);
        }

        string[] results = File.ReadAllLines(Path.Combine(written, "results.csv"));
        int older = results.Count(line => NumericsIn(results[0], line) == "1");
        Assert.Contains($"Kept {older} rows of older numerics", end.Output);
        Assert.Equal(name switch { "interrupted" => 8, "axes" => 4, _ => older }, results.Length - 1);
    }

    private static async Task AssertFirstVersionAsync(SweepStore store, string name, string released, Workspace workspace)
    {
        (string table, string export) = (Path.Combine(released, "results.csv"), Path.Combine(workspace.Root, $"{name}.csv"));
        StoredSweep first = (await store.Sweeps.HistoryAsync()).First(sweep => sweep.Name == name);

        await Export.WriteAsync(store, first.Id, export, table: null);

        AssertSameOnItsColumns(table, File.ReadAllLines(export));
        Assert.True(name == "interrupted" || Bookmark.Of(first).Progress.Tally.Done == File.ReadAllLines(table).Length - 1);
    }

    /// <summary>Newer columns come after the release's, so each of its lines is the start of today's.</summary>
    private static void AssertSameOnItsColumns(string table, string[] lines)
    {
        string[] expected = File.ReadAllLines(table);
        Assert.Equal(expected.Length, lines.Length);
        Assert.All(expected.Zip(lines), pair => Assert.StartsWith($"{pair.First},", $"{pair.Second},"));
    }

    /// <summary>It counts from the end, since a reason may hold commas.</summary>
    private static string NumericsIn(string header, string line)
    {
        string[] names = header.Split(',');
        return line.Split(',')[^(names.Length - Array.FindLastIndex(names, name => name is "numerics" or "numerics_result"))];
    }

    /// <summary>For r0 = a·φ, Satsuma and Yajima's limit is (1 + 2a)².</summary>
    private static void AssertSteady(Workspace workspace, string log)
    {
        Assert.Single(log.Split('\n'), line => line.Contains("starts again: its checkpoint is of older numerics"));
        Assert.Equal(["1", "1", Newer, Newer], workspace.Table().Select(row => row["numerics"]));
        Assert.All(workspace.Table(), row => Assert.Equal(Math.Pow(1 + (2 * Number(row["a"])), 2), Number(row["omega_inf"]), 1e-6));
        Assert.Equal(["0", "1", "2", "3"], workspace.Table("trajectories.csv").Select(row => row["point"]).Distinct());
    }
}
