using System.Collections.Concurrent;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Storage.Tests;

/// <summary>The 'faults' benchmark measures how long a silence holds a cluster up.</summary>
public sealed class SilentConnectionTests : IDisposable
{
    private static readonly Statement Read = new("SELECT version FROM clusters");

    private readonly PostgresServer _server = new();
    private readonly ConcurrentQueue<string> _told = [];
    private readonly Relay _relay;

    public SilentConnectionTests() => _relay = new Relay(_server.Port);

    public void Dispose()
    {
        _relay.Dispose();
        _server.Dispose();
    }

    [Fact]
    public async Task CallsGoOnOverNewConnectionsAndWhatArrivesLateUndoesNothing()
    {
        await using PostgresDatabase database = await OpenAsync();
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => database.QueryAsync(new("SELECT 1 FROM pg_sleep(0.1)"), row => 0)));
        string old = $"SELECT count(*) FROM pg_stat_activity WHERE application_name = 'nlssweep' AND backend_start < '{DateTime.UtcNow:O}'";

        _relay.Silence();
        await Task.WhenAll(database.WriteAsync(Set(1)), database.QueryAsync(Read, row => 0));
        await database.WriteAsync(Set(2));
        _relay.Mend();
        await Wait.UntilAsync(() => _server.Ask(old) == 0);

        Assert.Equal([2], await database.QueryAsync(Read, row => row.GetInt32(0)));
        Assert.Equal(2, _told.Count(line => line.Contains("has been silent")));
    }

    /// <summary>The server has run the first statement, and would hold its row for the rest as long as the connection lasts.</summary>
    [Fact]
    public async Task AWriteThatIsCutOffHalfWayDoesNotBlockItsOwnRepeat()
    {
        await using PostgresDatabase database = await OpenAsync();

        _relay.SilenceAt("version + 10");
        await database.WriteAsync(Set(1), new("UPDATE clusters SET version = version + 10"));

        Assert.True(_relay.HasCut);
        Assert.Equal(11, _server.Ask(Read.Sql));
        Assert.Equal(0, _server.Ask("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"));
    }

    [Fact]
    [LongTest]
    public async Task AWriteThatIsCutOffWithItsMachineDoesNotBlockOthersForGood()
    {
        await using PostgresDatabase lost = await OpenAsync();
        await using SweepStore other = await _server.OpenAsync();
        _relay.SilenceAt("version + 10");
        Task<int> cutOff = lost.WriteAsync(Set(1), new("UPDATE clusters SET version = version + 10"));
        await Wait.UntilAsync(() => _server.Ask("SELECT count(*) FROM pg_stat_activity WHERE backend_xid IS NOT NULL") > 0);
        _relay.Block(_ => true);

        await other.Database.WriteAsync(Set(2));

        Assert.True((await Assert.ThrowsAsync<StoreException>(() => cutOff)).MayPass);
        Assert.Equal(2, _server.Ask(Read.Sql));
    }

    /// <summary>A sequence is not rolled back, so only the first try is slow.</summary>
    [Fact]
    public async Task ASlowStatementIsGivenMoreTimeAndCountsOnce()
    {
        await using PostgresDatabase database = await OpenAsync();
        _server.Ask("CREATE SEQUENCE tries");

        await database.WriteAsync(
            new("UPDATE clusters SET version = version + 1"), new("SELECT pg_sleep(CASE nextval('tries') WHEN 1 THEN 1000 ELSE 4.5 END)"));

        Assert.Equal((1, 2), (_server.Ask(Read.Sql), _server.Ask("SELECT last_value FROM tries")));
    }

    /// <summary>The repeat changes no row, so by itself it would not wait for the standby.</summary>
    [Fact]
    public async Task AWriteDoesNotCountUntilTheSynchronousStandbyHasIt()
    {
        const string Waiting = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
        await using PostgresDatabase database = await OpenAsync();
        await RequireStandbyAsync("absent");

        Task<int> write = database.WriteAsync(new Statement("INSERT INTO clusters VALUES ('other', 1) ON CONFLICT DO NOTHING"));
        await Wait.UntilAsync(() => write.IsCompleted || (!_told.IsEmpty && _server.Ask(Waiting) > 0));

        Assert.False(write.IsCompleted);
        Assert.Contains("synchronous standby", _told.First());
        await RequireStandbyAsync("");
        await write;
        Assert.Equal(2, _server.Ask("SELECT count(*) FROM clusters"));
    }

    private static Statement Set(int version) => new("UPDATE clusters SET version = $1", version);

    /// <summary>The checkpointer passes the setting on to the other processes, so it has it once it has made a checkpoint.</summary>
    private async Task RequireStandbyAsync(string name)
    {
        _server.Ask($"ALTER SYSTEM SET synchronous_standby_names = '{name}'");
        _server.Ask("SELECT pg_reload_conf()");
        await Wait.UntilAsync(() => _server.Ask($"SELECT current_setting('synchronous_standby_names') = '{name}'") == 1);
        _server.Ask("CHECKPOINT");
    }

    private async Task<PostgresDatabase> OpenAsync()
    {
        PostgresDatabase database =
            await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(PostgresServer.UrlAt(_relay.Port)), tell: _told.Enqueue);
        await database.WriteAsync(new Statement("INSERT INTO clusters VALUES ('test', 0)"));
        return database;
    }
}
