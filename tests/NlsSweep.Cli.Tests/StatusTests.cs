using System.Text.Json;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Dashboard.Views;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Cli.Tests;

public sealed class StatusTests
{
    [Fact]
    public async Task FailuresAreGroupedByReasonInAFolderAndInACluster()
    {
        const int invalid = 40;
        using var cluster = new TestCluster($$$"""
            model: {beta: c*rho}
            solver: {until: 1, half_width: 16, points: 128, dt: 0.05}
            sweep: {c: [2, -2], omega0: [1, {{{string.Join(", ", Enumerable.Range(-invalid, invalid))}}}]}
            """);
        (await cluster.Workspace.RunAsync()).With(ExitCode.Incomplete);
        await cluster.CallAsync("import", "results/kick");
        string reasons = $"Failures by reason:\n  {2 * invalid} failed, as at point 1: 'omega0' is -{invalid}. Make it greater than zero.\n"
            + $"  1 failed, at point {invalid + 1}: ";

        Assert.Contains(reasons, (await cluster.Workspace.CallAsync("status", "kick")).With(ExitCode.Success).Output);
        Assert.Contains(reasons, await cluster.CallAsync("status", "kick"));
        JsonElement json = JsonElement.Parse(await cluster.CallAsync("status", "results/kick", "--json"));
        Assert.Equal([2 * invalid, 1], json.GetProperty("reasons").EnumerateArray().Select(group => group.GetProperty("count").GetInt32()));
        Assert.Equal(
            Directory.GetFiles(cluster.Workspace[""]).Sum(file => new FileInfo(file).Length),
            json.GetProperty("disk").GetProperty("bytes").GetInt64());
    }

    [Fact]
    public async Task TheBookmarkGivesTheReasonsThatTheResultsGiveAndNeedsNoResult()
    {
        using var workspace = new Workspace("""
            model: {beta: c*rho}
            solver: {until: 1, half_width: 16, points: 128, dt: 0.05}
            sweep: {c: [2, -2, -3], omega0: [1, -1, 2, -2]}
            """);
        (await workspace.RunAsync()).With(ExitCode.Incomplete);
        await using SweepStore store = SweepStore.OpenFile(workspace["sweep.db"]);
        StoredSweep sweep = (await store.Sweeps.ListAsync()).Single();
        SweepProgress progress = Bookmark.Of(sweep).Progress;
        var ungrouped = new Bookmark { Progress = progress with { Tally = progress.Tally with { FailureGroups = [] } } };

        ReasonGroup[] fromResults = await ReasonGroup.OfFailuresAsync(store, sweep with { Bookmark = ungrouped.ToBytes() });
        await store.Database.WriteAsync(new Statement("DELETE FROM results"));

        Assert.Equal([(6, 1), (4, 4)], fromResults.Select(group => (group.Count, group.Point)));
        Assert.Equal(fromResults, await ReasonGroup.OfFailuresAsync(store, sweep));
    }

    [Fact]
    public async Task AFolderIsShownWhileARunIsAtWorkAndOnceThatHasFallenSilent()
    {
        using var workspace = new Workspace(TestCluster.Endless);
        using RunningProgram run = workspace.Start();

        await Wait.UntilAsync(async () =>
            (await workspace.CallAsync("status", "results/kick", "--json")).Output.Contains("\"in_flight\": 1"));
        Assert.Matches("^kick: running, 0/1\n[^\n]* on disk\n$", (await workspace.CallAsync("status", "results/kick")).Output);
        await run.EndAsync(Signal.Kill);

        await using (SweepStore store = SweepStore.OpenFile(workspace["sweep.db"]))
        {
            StoredSweep sweep = (await store.Sweeps.ListAsync()).Single();
            var old = new Bookmark { Progress = new() { Time = DateTime.UtcNow.AddHours(-1) } };
            await store.Sweeps.SaveBookmarkAsync(sweep.Id, sweep.Epoch, old.ToBytes(), done: false);
        }

        Assert.Contains("no run has saved anything since", (await workspace.CallAsync("status", "results/kick")).Output);
    }
}
