using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ClusterTests
{
    private const string Quick = """
        solver: {until: 1, half_width: 16, points: 128, dt: 0.05}
        sweep: {omega0: {from: 1, to: 1.2, count: 400}}
        """;

    [Fact]
    [LongTest]
    public async Task ASweepIsPausedResumedHandedOverAndCancelled()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        RunningProgram first = await cluster.JoinAsync("--checkpoint-every", "1e6");
        RunningProgram waiting = cluster.Start("submit", "kick.yaml", "--wait");
        await UntilWorkedOnAsync(steps: 0);

        // No periodic checkpoint is due, so each one here comes from a stop.
        Assert.Equal("kick is paused.\n", await cluster.CallAsync("pause", "kick"));
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);
        double paused = cluster.Checkpointed;
        await cluster.CallAsync("submit", "kick.yaml");
        Assert.StartsWith("kick: paused, 0/1\n1 silo with 1 slot", await cluster.CallAsync("status"));

        await Wait.UntilAsync(async () => await first.MetricAsync("nlssweep_sweeps_running") == 0);
        double stepsAtPause = await first.MetricAsync("nlssweep_steps_total");
        await cluster.CallAsync("resume", "kick");
        await UntilWorkedOnAsync(stepsAtPause);
        await cluster.JoinAsync("--checkpoint-every", "0.1");
        (await first.EndAsync(Signal.Terminate)).With(ExitCode.Success);
        double handedOver = cluster.Checkpointed;
        Assert.True(handedOver > paused);
        await Wait.UntilAsync(() => cluster.Checkpointed > handedOver);

        await cluster.CallAsync("cancel", "kick");
        Assert.Contains("kick was cancelled", (await waiting.EndAsync()).With(ExitCode.Incomplete).Errors);
        Assert.Contains("Its latest are kick", (await cluster.TryAsync("pause", "kik")).With(ExitCode.BadInput).Errors);

        async Task UntilWorkedOnAsync(double steps)
        {
            await first.UntilStepsExceedAsync(steps);
            Assert.Equal(1, cluster.Database.Ask("SELECT count(*) FROM attempts"));
            using var status = JsonDocument.Parse(await cluster.CallAsync("status", "--json"));
            Assert.Equal("running", status.RootElement.GetProperty("sweeps")[0].GetProperty("state").GetString());
        }
    }

    [Fact]
    [LongTest]
    public async Task ASiloWaitsForItsDatabaseAndThroughAFullDiskAndNeverShowsThePassword()
    {
        using var cluster = new TestCluster(Quick, startDatabase: false);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        RunningProgram silo = cluster.StartSilo();
        await silo.UntilAsync(() => silo.Errors.Contains("cannot be reached"));
        string health = Regex.Match(silo.Errors, @"http://\S+/").Value + "health";
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.ServiceUnavailable), (await AskAsync("live"), await AskAsync("ready")));

        cluster.Database.Start();
        await TestCluster.JoinedAsync(silo);

        // A sequence is not rolled back, so after one refusal every write is refused, and the store stands still for the export.
        // A limit on the rows would refuse a large group of results, and then let smaller groups through as they are tried again.
        cluster.Database.Ask("""
            CREATE SEQUENCE inserts;
            CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS
            $$BEGIN IF nextval('inserts') > 150 THEN RAISE disk_full; END IF; RETURN NEW; END$$;
            CREATE TRIGGER quota BEFORE INSERT ON results FOR EACH ROW EXECUTE FUNCTION full_disk()
            """);
        RunningProgram waiting = cluster.Start("submit", "kick.yaml", "--wait", "--out", "results/kick");
        await silo.UntilAsync(() => silo.Errors.Contains("its disk is full"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await AskAsync("ready"));
        double committed = cluster.Results;
        Assert.Contains("done so far", await cluster.CallAsync("export", "kick", "--to", "part.csv"));
        string[] part = File.ReadAllLines(Path.Combine(cluster.Workspace.Root, "part.csv"));
        Assert.InRange(committed, 1, 150);
        Assert.Equal((committed, committed), (part.Length - 1, cluster.Results));

        cluster.Database.Ask("DROP TRIGGER quota ON results");
        Assert.Contains("finished   400", (await waiting.EndAsync()).With(ExitCode.Success).Output);
        Assert.Subset(File.ReadAllLines(cluster.Workspace["results.csv"]).ToHashSet(), part.ToHashSet());
        await Wait.UntilAsync(async () => await AskAsync("ready") == HttpStatusCode.OK);
        Assert.Contains("(0 computed, 400 reused)", (await cluster.Workspace.RunAsync()).Output);

        string wrong = cluster.Database.Url.Replace("s3cret", "s3cret-not");
        Assert.Contains(
            "authentication failed", (await cluster.Start("silo", "--database", wrong).EndAsync()).With(ExitCode.BadInput).Errors);
        (await cluster.Start("silo", "--databse", wrong).EndAsync()).With(ExitCode.BadInput);
        (await cluster.Start("status", wrong).EndAsync()).With(ExitCode.BadInput);
        Assert.DoesNotContain("s3cret", cluster.Logs + File.ReadAllText(Path.Combine(cluster.Workspace.Root, "part.csv")));

        async Task<HttpStatusCode> AskAsync(string what) =>
            (await http.GetAsync(new Uri($"{health}/{what}"), TestContext.Current.CancellationToken)).StatusCode;
    }
}
