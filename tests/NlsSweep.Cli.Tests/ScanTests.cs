using MathNet.Numerics.Statistics;
using NlsSweep.Cli.Terminal;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

public sealed class ScanTests
{
    private const string Kicked = "initial: {d0: -2, gamma0: 1, r0: a*exp(-y^2 + i*y)}\nrecord: {every: 0.5, fields: [1]}\n";

    [Fact]
    [LongTest]
    public async Task RefinementFindsTheCriticalVelocityWhateverTheSlotsAndAfterAKill()
    {
        using var plain = new Workspace(Example("quantum-reflection.yaml"));
        using var killed = new Workspace(Example("quantum-reflection.yaml"));
        string summary = (await plain.RunAsync()).With(ExitCode.Success).Output;
        using (RunningProgram first = killed.Start("--jobs", "1"))
        {
            await Wait.UntilAsync(() => killed.StoredResults() > 10);
        }

        (await killed.RunAsync("--jobs", "3")).With(ExitCode.Success);

        Dictionary<string, string> threshold = Assert.Single(plain.Table("thresholds.csv"));
        Assert.Equal(0.7009, Number(threshold["v0"]), 2e-4);
        Assert.InRange(Number(threshold["v0_err"]), 0, 1e-4);
        Assert.InRange(plain.StoredResults(), 10, 40);
        Assert.Contains("Threshold at v0 = 0.700", summary);
        Assert.Equal(plain.Numbers(), killed.Numbers());
    }

    [Fact]
    [LongTest]
    public async Task TwoSilosRefineASweepWithTablesAsARunDoes()
    {
        const string Sweep = """
            initial: {samples: kick.csv, r0: a*phi + b*samples}
            solver: {tolerance: 1e-3}
            sweep: {table: points.csv, a: [-0.9, -0.2]}
            refine: {column: status, over: a, resolution: 0.03}
            """;
        using var cluster = new TestCluster(Sweep);
        using var alone = new Workspace(Sweep);
        foreach (string root in new[] { cluster.Workspace.Root, alone.Root })
        {
            File.WriteAllText(Path.Combine(root, "kick.csv"), "y,re\n-9,0\n-6,0\n-3,0.1\n0,1\n3,0.1\n6,0\n9,0");
            File.WriteAllText(Path.Combine(root, "points.csv"), "b,v0\n0,1\n0.02,2");
        }

        await Task.WhenAll(cluster.JoinAsync(), cluster.JoinAsync());
        string summary = await cluster.CallAsync("submit", "kick.yaml", "--out", "results/kick");
        (await alone.RunAsync()).With(ExitCode.Success);

        Assert.Contains("dispersed becomes steady", summary);
        Assert.Equal(-0.5, Number(alone.Table("thresholds.csv")[0]["a"]), 0.03);
        Assert.Equal(alone.Numbers(), cluster.Workspace.Numbers());
        Assert.Equal(alone.Numbers("thresholds.csv"), cluster.Workspace.Numbers("thresholds.csv"));
    }

    [Fact]
    public async Task AHundredVelocitiesShareEachSimulationAndMatchADirectSolve()
    {
        using var shared = new Workspace(Kicked.Replace(", fields: [1]", "") + """
            solver: {until: 1}
            sweep: {v0: {from: 0.03, to: 3, count: 100}, a: {from: 0.01, to: 0.2, count: 20}}
            """);
        using var alone = new Workspace(Kicked + "solver: {until: 1}\nsweep: {v0: [3], a: [0.2]}");
        using var direct = new Workspace(Kicked + "solver: {until: 1, frame: fixed}\nsweep: {v0: [3], a: [0.2]}");

        string summary = (await shared.RunAsync()).With(ExitCode.Success).Output;
        (await alone.RunAsync()).With(ExitCode.Success);
        (await direct.RunAsync()).With(ExitCode.Success);

        Assert.Contains("(2,000 computed, 0 reused)\n  They took 20 simulations: symmetry saved 1,980.", summary);
        Assert.Equal((20, 2000), (shared.StoredResults(), shared.Table().Count));
        Close(shared.Table()[^1], direct.Table()[0], "omega_end", "v_end", "d_end", "gamma_end", "xi_end", "position_end");
        Close(shared.Table("trajectories.csv")[^2], direct.Table("trajectories.csv")[1], "t", "omega", "v", "d", "gamma", "position");

        // The two meshes differ, so the fields are compared through their overlaps with a Gaussian.
        foreach (string part in new[] { "u_re", "u_im", "r_re", "r_im" })
        {
            Assert.Equal(Integral(direct, part), Integral(alone, part), 1e-5);
        }

        static void Close(Dictionary<string, string> one, Dictionary<string, string> other, params string[] columns) =>
            Assert.All(columns, column => Assert.Equal(Number(other[column]), Number(one[column]), 2e-6));

        static double Integral(Workspace run, string part)
        {
            List<Dictionary<string, string>> cells = run.Table("fields.csv");
            double spacing = Number(cells[1]["x"]) - Number(cells[0]["x"]);
            return spacing * cells.Sum(cell => Number(cell[part]) * Math.Exp(-Math.Pow(Number(cell["x"]) - 1, 2) / 4));
        }
    }

    [Fact]
    public async Task AnEnsembleSumsUpItsSteadyMembers()
    {
        using var workspace = new Workspace("""
            initial:
              omega0: 3 - seed
              r0: a*phi*noise(seed, y)
            solver: {tolerance: 1e-4}
            sweep:
              seed: {from: -5, to: 3, step: 1}
              a: [0.05, 0.1]
            ensemble: {over: seed, quantiles: [0, 0.5]}
            """);

        (await workspace.RunAsync()).With(ExitCode.Incomplete);

        Dictionary<string, string> sum = workspace.Table("ensemble.csv")[1];
        double[] members =
            [.. workspace.Table().Where(row => row["a"] == "0.1" && row["status"] == "steady").Select(row => Number(row["omega_inf"]))];
        Assert.Equal(("0.1", "9", "8"), (sum["a"], sum["members"], sum["members_used"]));
        Assert.Equal(members.Average(), Number(sum["omega_inf_mean"]), 1e-12);
        Assert.Equal(Math.Sqrt(members.Sum(x => Math.Pow(x - members.Average(), 2)) / 7), Number(sum["omega_inf_std"]), 1e-12);
        Assert.Equal(members.Min(), Number(sum["omega_inf_q00"]));
        Assert.Equal(members.Median(), Number(sum["omega_inf_q50"]), 1e-12);
    }

    /// <summary>The limits are those of the Zakharov–Shabat eigenvalue for r0 = 0.2·exp(−y² + 1.5iy).</summary>
    [Fact]
    public async Task SamplesAndPointsFromFilesAreKeptInTheStore()
    {
        using var workspace = new Workspace("initial: {samples: kick.csv, r0: a*samples}\nsweep: {table: points.csv}");
        string[] files = [Path.Combine(workspace.Root, "kick.csv"), Path.Combine(workspace.Root, "points.csv")];
        File.WriteAllLines(files[0], Enumerable.Range(-300, 601).Select(j => j / 50.0)
            .Select(y => $"{y},{Math.Exp(-y * y) * Math.Cos(1.5 * y)},{Math.Exp(-y * y) * Math.Sin(1.5 * y)}").Prepend("y,re,im"));
        File.WriteAllText(files[1], "a,v0\n0.2,1\n0,3\n");

        (await workspace.RunAsync()).With(ExitCode.Success);
        Array.ForEach(files, File.Delete);
        (await workspace.CallAsync("export", "kick", "--to", workspace["again.csv"])).With(ExitCode.Success);

        Assert.Equal(1.47282457, Number(workspace.Table()[0]["omega_inf"]), 1e-6);
        Assert.Equal(1.19776756, Number(workspace.Table()[0]["v_inf"]), 1e-6);
        Assert.Equal(workspace.Numbers(), workspace.Numbers("again.csv"));
    }
}
