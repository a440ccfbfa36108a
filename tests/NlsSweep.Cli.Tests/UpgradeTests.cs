using System.Text.Json;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Tests;

/// <summary>This build as the older release, and the same with higher numerics as the newer.</summary>
public sealed class UpgradeTests
{
    private const string Quick = "solver: {until: 1, half_width: 16, points: 128, dt: 0.05}";

    private static readonly string Old = $"{NumericsVersion.Current}";
    private static readonly string New = $"{NumericsVersion.Current + 1}";
    private static readonly (string, string) Raised = (NumericsVersion.TestVariable, New);

    [Fact]
    public async Task RecomputedRowsStayInTheHistory()
    {
        using var workspace = new Workspace($"{Quick}\nsweep: {{omega0: [1, 2]}}");
        (await workspace.RunAsync()).With(ExitCode.Success);
        string first = File.ReadAllText(workspace["results.csv"]);
        workspace.Edit($"{Quick}\nsweep: {{omega0: [1, 2, 3]}}");

        Assert.Contains($"Kept 2 rows of older numerics (version {Old}; this is {New})", await CallAsync("run", "kick.yaml"));
        string mixed = File.ReadAllText(workspace["results.csv"]);
        Assert.StartsWith(first, mixed);
        Assert.Equal([Old, Old, New], workspace.Table().Select(row => row["numerics"]));

        Assert.Contains("(2 computed, 1 reused)", await CallAsync("run", "kick.yaml", "--recompute"));
        Assert.Equal([New, New, New], workspace.Table().Select(row => row["numerics"]));

        Assert.Matches(
            $@"\n1 +kick +{Old} +2/2 +0 +done .* first\n"
                + $@"2 +kick +{New} +3/3 +2 +done .* file edited, numerics {Old} to {New}\n"
                + $@"3 \* +kick +{New} +3/3 +0 +done .* recomputed\n$",
            await CallAsync("history", "kick"));
        await CallAsync("export", "kick", "--version", "2", "--to", workspace["second.csv"]);
        Assert.Equal(mixed, File.ReadAllText(workspace["second.csv"]));
        Assert.Contains(
            "has no version 4. It has 3 versions",
            (await workspace.CallAsync("export", "kick", "--version", "4", "--to", "none.csv")).With(ExitCode.BadInput).Errors);

        async Task<string> CallAsync(params string[] arguments)
        {
            using var program = new RunningProgram(workspace.Root, arguments, Raised);
            return (await program.EndAsync()).With(ExitCode.Success).Output;
        }
    }

    [Fact]
    public async Task AnInterruptedRecomputationLeavesTheWholeTable()
    {
        using var workspace = new Workspace(TestCluster.Endless);
        Directory.CreateDirectory(workspace[""]);
        await using (SweepStore store = SweepStore.OpenFile(workspace["sweep.db"]))
        {
            SweepPlan plan = Yaml.Plan(TestCluster.Endless);
            await store.Sweeps.AddAsync(plan);
            await store.Results.SaveAsync(plan.Valid().Key, new SimulationResult(new Outcome(Status.Finished), 1));
        }

        File.WriteAllText(workspace["results.csv"], "the older table");
        using var run = new RunningProgram(workspace.Root, ["run", "kick.yaml", "--recompute"], Raised);
        await run.UntilAsync(() => run.Errors.Contains("at a time"));
        (await run.EndAsync(Signal.Terminate)).With(ExitCode.Interrupted);

        Assert.Equal("the older table", File.ReadAllText(workspace["results.csv"]));
        Assert.Empty(workspace.Table("results.partial.csv"));
    }

    /// <summary>The first point is quick, the second has no soliton, and the third never ends.</summary>
    [Fact]
    [LongTest]
    public async Task ANewerSiloTakesOverOnceNoOlderOneIsAliveAndRetriesWithItsOwnNumerics()
    {
        const string Sweep = """
            model: {beta: c*rho}
            solver: {half_width: 16, points: 128, dt: 0.05, boundary: periodic}
            sweep: {together: {c: [2, -2, 2], until: [1, 1, 1e8]}}
            """;
        using var cluster = new TestCluster(Sweep) { Variables = [Raised] };
        (string, string) database = ("NLSSWEEP_DATABASE", cluster.Database.Url);
        await using SweepStore store = await cluster.Database.OpenAsync();
        await store.Sweeps.AddAsync(Yaml.Plan(Sweep));

        // The endless point holds one slot, and may start first, so each silo needs another.
        using var older = new RunningProgram(cluster.Workspace.Root, ["silo", "--jobs", "2", "--checkpoint-every", "0.1"], database);
        await TestCluster.JoinedAsync(older);
        RunningProgram newer = await cluster.JoinAsync("--jobs", "2");
        await Wait.UntilAsync(() => cluster.Results == 2 && cluster.Checkpointed > 0);

        Assert.Equal((Old, "", "0"), await StatusAsync());
        (await older.EndAsync(Signal.Terminate)).With(ExitCode.Success);
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT count(*) FROM sweeps WHERE epoch > 0") == 2);
        await UntilCountedAsync(older: 2);
        Assert.Equal((New, "", "2"), await StatusAsync());

        await cluster.CallAsync("retry", "kick");
        await UntilCountedAsync(older: 1);
        await cluster.CallAsync("export", "kick", "--to", cluster.Workspace["now.csv"]);
        await cluster.CallAsync("export", "kick", "--to", cluster.Workspace["then.csv"], "--version", "1");
        Assert.Equal([Old, New], cluster.Workspace.Table("now.csv").Select(row => row["numerics"]));
        Assert.Equal([Old, Old], cluster.Workspace.Table("then.csv").Select(row => row["numerics"]));
        Assert.Contains("Takes over kick", newer.Errors);

        async Task UntilCountedAsync(int older)
        {
            StoredSweep current = (await store.Sweeps.ListAsync()).Single();
            await Wait.UntilAsync(() => Bookmark.Of(store.Sweeps.GetAsync(current.Id).Result).Progress.Tally is { Done: 2 } tally
                && tally.Older.Values.Sum() == older);
        }

        async Task<(string Numerics, string Problem, string Older)> StatusAsync()
        {
            JsonElement sweep = JsonElement.Parse(await cluster.CallAsync("status", "--json")).GetProperty("sweeps")[0];
            return ($"{sweep.GetProperty("numerics")}", $"{sweep.GetProperty("problem")}", $"{sweep.GetProperty("older")}");
        }
    }
}
