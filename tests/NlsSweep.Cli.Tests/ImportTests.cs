using NlsSweep.Cli.Terminal;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Tests;

public sealed class ImportTests
{
    [Fact]
    public async Task TheFoldersOfEachReleaseArriveWholeAndStayAsTheyAre()
    {
        using var cluster = new TestCluster("");
        Directory.CreateDirectory(cluster.Workspace[""]);
        long recorded = 0;
        foreach (string released in (string[])["0.1/sqlite/finished", "0.1/sqlite/interrupted", "0.1/sqlite/refined", "0.2/final"])
        {
            string name = Path.GetFileName(released), source = Path.Combine(AppContext.BaseDirectory, "Stores", released, "sweep.db");
            string folder = Directory.CreateDirectory(Path.Combine(cluster.Workspace.Root, name)).FullName;
            File.Copy(source, Path.Combine(folder, "sweep.db"));

            Assert.Matches($@"^Imported {name} as {name}, in 1 version: \d+ results", await cluster.CallAsync("import", name));
            Assert.Contains("in 1 version: nothing new", await cluster.CallAsync("import", $"./{name}/"));

            Assert.StartsWith($"{name}: {(name == "interrupted" ? "cancelled" : "done")}", await cluster.CallAsync("status", name));
            Assert.Equal(await ExportAsync(cluster, folder), await ExportAsync(cluster, name));
            Assert.Equal(File.ReadAllBytes(source), File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder))));
            await using SweepStore store = SweepStore.ReadFile(source);
            recorded += (await store.Database.QueryAsync(new("SELECT length(data) FROM recordings"), row => row.GetInt64(0))).Sum();
        }

        Assert.Equal(4, cluster.Database.Ask("SELECT count(*) FROM sweeps"));
        Assert.Equal(recorded, cluster.Database.Ask("SELECT sum(length(data)) FROM recordings"));
        Assert.Contains("has no sweep.db", (await cluster.TryAsync("import", "results")).With(ExitCode.BadInput).Errors);
    }

    /// <summary>The second version has recomputed the first point, and has a checkpoint of the second.</summary>
    [Fact]
    public async Task EachVersionKeepsItsRowsAndASubmissionGoesOnFromTheLast()
    {
        const string Sweep = "{solver: {until: 1, half_width: 16, points: 128, dt: 0.05}, sweep: {omega0: [1, 2]}}";
        using var cluster = new TestCluster(Sweep);
        Directory.CreateDirectory(cluster.Workspace[""]);
        SweepPlan plan = Yaml.Plan(Sweep);
        await using SweepStore folder = SweepStore.OpenFile(cluster.Workspace["sweep.db"]);
        var result = new SimulationResult(new Outcome(Status.Finished), 1);
        await folder.Sweeps.AddAsync(plan with { Numerics = plan.Numerics - 1 });
        await folder.Results.SaveAsync(plan.Valid(0).KeyIn(plan.Numerics - 1), result with { Sequence = 1 });
        await folder.Sweeps.AddAsync(plan, recompute: true);
        await folder.Results.SaveAsync(plan.Valid(0).Key, result with { Sequence = 2 });
        await folder.Sweeps.AddAsync(plan);
        await folder.Sweeps.AddAsync(plan, recompute: true);
        await folder.Results.SaveAsync(plan.Valid(1).KeyIn(plan.Numerics - 1), result with { Sequence = 1 });
        var simulation = new Simulation(plan.Valid(1).Problem);
        simulation.Advance();
        await folder.Attempts.SaveCheckpointAsync(plan.Valid(1).Key, new Checkpoint(simulation.Save(), CpuSeconds: 1000));

        // Other sweeps have taken the numbers that the folder's versions have.
        await using SweepStore store = await cluster.Database.OpenAsync();
        await Task.WhenAll(Enumerable.Range(1, 5).Select(j => store.Sweeps.AddAsync(Yaml.Plan($"name: other{j}"))));
        Assert.Contains("in 4 versions: 3 results and 1 checkpoint", await cluster.CallAsync("import", "results/kick"));
        Assert.Contains("nothing new", await cluster.CallAsync("import", "results/kick"));
        Assert.Equal(1000, cluster.Checkpointed);
        Assert.StartsWith("kick: 2 points, submitted", (await cluster.TryAsync("submit", "kick.yaml", "--recompute")).Errors);

        // The folder goes on too. Its new version joins the history, and a damaged result is left out.
        await folder.Sweeps.AddAsync(Yaml.Plan($"{Sweep} # edited"), recompute: true);
        await folder.Results.SaveAsync(plan.Valid(1).Key, result with { Sequence = 5 });
        await folder.Database.WriteAsync(new Statement("INSERT INTO results VALUES (x'00112233445566778899aabbccddeeff', 0, x'9363')"));
        Assert.Contains("Left out 1 damaged result", (await cluster.TryAsync("import", "results/kick")).With(ExitCode.Incomplete).Output);
        Assert.Matches(@"\n4 \* +kick .* running .*\n5 +kick ", await cluster.CallAsync("history", "kick"));
        foreach (string version in (string[])["1", "2", "3", "4", "5"])
        {
            Assert.Equal(
                await ExportAsync(cluster, "results/kick", "--version", version), await ExportAsync(cluster, "kick", "--version", version));
        }
    }

    private static async Task<string> ExportAsync(TestCluster cluster, params string[] what)
    {
        await cluster.CallAsync(["export", .. what, "--to", cluster.Workspace["export.csv"]]);
        return File.ReadAllText(cluster.Workspace["export.csv"]);
    }
}
