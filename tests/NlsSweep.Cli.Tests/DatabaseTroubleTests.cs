using System.Net;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

/// <summary>What silos and clients do and say while the database is full, silent or down.</summary>
public sealed class DatabaseTroubleTests
{
    private const string Full = "its disk is full";

    /// <summary>A sequence is not rolled back, so it counts the refusals.</summary>
    private const string Refusing = """
        CREATE SEQUENCE refusals;
        CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN PERFORM nextval('refusals'); RAISE disk_full; END$$;
        """;

    /// <summary>A full disk takes some writes and refuses others. This settles which, so that a pause would come last.</summary>
    private const string RefusingStops = $"""
        {Refusing}
        CREATE TRIGGER stops BEFORE UPDATE ON sweeps FOR EACH ROW WHEN (NEW.state <> 'Running') EXECUTE FUNCTION refuse()
        """;

    [Fact]
    [LongTest]
    public async Task EveryClientSaysThatTheDiskIsFullOrTheServerDown()
    {
        using var disk = new SmallDisk(megabytes: 4);
        using var cluster = new TestCluster("{solver: {until: 1, half_width: 16, points: 128, dt: 0.05}, sweep: {omega0: [1, 1.1]}}");
        await cluster.JoinAsync();
        cluster.Database.Move("results", disk);
        disk.Fill();
        string[][] commands = [["status"], ["resume", "kick"], ["export", "kick", "--to", "part.csv"], ["submit", "kick.yaml"]];

        RunningProgram waiting = cluster.Start("submit", "kick.yaml", "--wait");
        await waiting.UntilAsync(() => waiting.Errors.Contains(Full));
        foreach (string[] command in commands)
        {
            Assert.Contains(Full, (await cluster.TryAsync(command)).With(ExitCode.Success).Errors);
        }

        disk.MakeRoom();
        Assert.Contains("finished   2", (await waiting.EndAsync()).With(ExitCode.Success).Output);
        cluster.Database.Crash();
        foreach (string[] command in commands)
        {
            Assert.Contains("Check that its server is running", (await cluster.TryAsync(command)).With(ExitCode.Incomplete).Errors);
        }
    }

    [Fact]
    [LongTest]
    public async Task WhatAFullDiskRefusesIsNotDoneLater()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        RunningProgram silo = await cluster.JoinAsync();
        await cluster.CallAsync("submit", "kick.yaml");
        cluster.Database.Ask(RefusingStops);

        RunningProgram.Ending pause = await cluster.TryAsync("pause", "kick");
        Assert.Equal("kick is running.\n", await cluster.CallAsync("resume", "kick"));
        await MakeRoomAsync();
        Assert.StartsWith("kick: running", await cluster.CallAsync("status"));

        cluster.Database.Ask("ALTER TABLE sweeps ENABLE TRIGGER stops");
        cluster.Workspace.Edit(TestCluster.Endless.Replace("0.1*", "0.2*"));
        RunningProgram.Ending replace = await cluster.TryAsync("submit", "kick.yaml");
        await MakeRoomAsync();
        Assert.Equal(1, cluster.Database.Ask("SELECT count(*) FROM sweeps"));
        Assert.All([pause, replace], refused => Assert.Contains(Full, refused.With(ExitCode.Incomplete).Errors));

        // A silo is ready once none of its writes waits.
        Task MakeRoomAsync()
        {
            cluster.Database.Ask("ALTER TABLE sweeps DISABLE TRIGGER stops");
            return Wait.UntilAsync(async () => await ReadinessAsync(silo) is (HttpStatusCode.OK, _));
        }
    }

    /// <summary>A damaged result makes the coordinator pause the sweep itself.</summary>
    [Fact]
    [LongTest]
    public async Task AFaultsPauseThatWaitsForRoomDoesNotUndoAResume()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        await cluster.CallAsync("submit", "kick.yaml");
        cluster.Database.Ask($"INSERT INTO results VALUES ('\\x{Yaml.Plan(TestCluster.Endless).Valid().Key.Value:N}', 0, 'damaged')");
        cluster.Database.Ask(RefusingStops);
        RunningProgram silo = await cluster.JoinAsync("--checkpoint-every", "0.1");
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT last_value FROM refusals") >= 2);

        cluster.Database.Ask("DELETE FROM results");
        Assert.Equal("kick is running.\n", await cluster.CallAsync("resume", "kick"));
        cluster.Database.Ask("DROP TRIGGER stops ON sweeps");
        await Wait.UntilAsync(async () => await ReadinessAsync(silo) is (HttpStatusCode.OK, _));
        await Wait.UntilAsync(() => cluster.Checkpointed > 0 || IsPaused());

        Assert.False(IsPaused());

        bool IsPaused() => cluster.Database.Ask("SELECT count(*) FROM sweeps WHERE state = 'Paused'") > 0;
    }

    [Fact]
    [LongTest]
    public async Task ASiloIsNotReadyWhileItsDatabaseIsSilentAndItsHeartbeatNeverBacksOff()
    {
        using var cluster = new TestCluster("");
        using var relay = new Relay(cluster.Database.Port);

        // With so long a wait for a connection, no call fails.
        RunningProgram silo =
            await cluster.JoinAsync("--verbose", "--database", $"{PostgresServer.UrlAt(relay.Port)}?connect_timeout=1000");
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT count(*) FROM silos WHERE entry LIKE '%Trouble%'") == 1);
        relay.Block(_ => true);
        await Wait.UntilAsync(async () => (await ReadinessAsync(silo)).Code != HttpStatusCode.OK);
        Assert.Contains("does not answer", (await ReadinessAsync(silo)).Reason);
        relay.Mend();

        cluster.Database.Ask($"""
            {Refusing}
            UPDATE silos SET heard = now() - interval '1 minute';
            CREATE TRIGGER beats BEFORE UPDATE ON silos FOR EACH ROW EXECUTE FUNCTION refuse()
            """);
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT last_value FROM refusals") >= 2);
        Assert.Contains(Full, (await cluster.TryAsync("status")).Errors);
        cluster.Database.Ask("DROP TRIGGER beats ON silos");
        await Wait.UntilAsync(async () => await ReadinessAsync(silo) is (HttpStatusCode.OK, _));

        Assert.Contains("1 silo with 1 slot", await cluster.CallAsync("status"));

        // Orleans warns of each failed heartbeat as it puts the next one off.
        Assert.DoesNotContain("Failed to update table entry", (await silo.EndAsync(Signal.Kill)).Output);
    }

    [Fact]
    public async Task TheSystemsAuthoritiesVouchForAServerOnlyUnderItsName()
    {
        using var authority = new CertificateAuthority();
        using var folder = new TemporaryFolder();
        using var cluster = new TestCluster("", startDatabase: false)
        {
            Variables = [("SSL_CERT_FILE", folder["system.crt"]), ("PGSSLROOTCERT", "system")],
        };
        File.WriteAllText(folder["system.crt"], authority.RootPem);
        cluster.Database.StartSecurely(authority);

        await cluster.CallAsync("status", "--database", cluster.Database.Url.Replace("127.0.0.1", "localhost"));
        Assert.Contains("its certificate is for localhost", (await cluster.TryAsync("status")).With(ExitCode.BadInput).Errors);
    }

    private static async Task<(HttpStatusCode Code, string Reason)> ReadinessAsync(RunningProgram silo)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using HttpResponseMessage answer = await http.GetAsync(new Uri(await silo.DashboardAsync(), "health/ready"));
        return (answer.StatusCode, await answer.Content.ReadAsStringAsync());
    }
}
