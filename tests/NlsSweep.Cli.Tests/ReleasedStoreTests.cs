using NlsSweep.Cli.Terminal;
using Npgsql;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

/// <summary>
/// Stores that a released version left unfinished, with results and a checkpoint. Every later version must open and finish them, so
/// these files are added to and never replaced. The PostgreSQL one is pg_dump's output, with --inserts.
/// </summary>
public sealed class ReleasedStoreTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Stores");

    [Fact]
    public async Task ARunsFolderOpensAndIsFinished()
    {
        using var workspace = new Workspace(File.ReadAllText(Path.Combine(Folder, "0.1.yaml")));
        Directory.CreateDirectory(workspace[""]);
        File.Copy(Path.Combine(Folder, "0.1.db"), workspace["sweep.db"]);

        (await workspace.CallAsync("export", "kick", "--to", workspace["before.csv"])).With(ExitCode.Success);
        RunningProgram.Ending run = (await workspace.RunAsync()).With(ExitCode.Success);

        AssertFinished(workspace, run.Errors);
    }

    [Fact]
    public async Task AClustersDatabaseOpensAndIsFinished()
    {
        using var cluster = new TestCluster(File.ReadAllText(Path.Combine(Folder, "0.1.yaml")));
        await using (NpgsqlConnection connection = cluster.Database.Connect())
        {
            await using var restore = new NpgsqlCommand(File.ReadAllText(Path.Combine(Folder, "0.1.sql")), connection);
            await restore.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);
        }

        await cluster.CallAsync("export", "kick", "--to", cluster.Workspace["before.csv"]);
        await cluster.JoinAsync();
        await cluster.CallAsync("submit", "kick.yaml", "--out", "results/kick");

        AssertFinished(cluster.Workspace, cluster.Logs);
    }

    /// <summary>For r0 = a·φ, Satsuma and Yajima's limit is (1 + 2a)².</summary>
    private static void AssertFinished(Workspace workspace, string log)
    {
        Assert.Contains("resumes from its checkpoint", log);
        Assert.Equal(2, workspace.Table("before.csv").Count);
        Assert.Equal(workspace.Table("before.csv"), workspace.Table()[..2]);
        Assert.Equal(4, workspace.Table().Count);
        Assert.All(workspace.Table(), row => Assert.Equal(Math.Pow(1 + (2 * Number(row["a"])), 2), Number(row["omega_inf"]), 1e-6));
        Assert.Equal(["0", "1", "2", "3"], workspace.Table("trajectories.csv").Select(row => row["point"]).Distinct());
    }
}
