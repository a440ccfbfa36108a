using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;
using Npgsql;

namespace NlsSweep.Storage.Tests;

public sealed class PostgresStoreTests : StoreTests, IDisposable
{
    private PostgresServer? _server;

    private PostgresServer Server => _server ??= new PostgresServer();

    public void Dispose() => _server?.Dispose();

    [Fact]
    public async Task ManyMayCreateTheSchemaAtOnce()
    {
        PostgresServer server = Server;
        SweepStore[] stores = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => Task.Run(server.OpenAsync)));
        await Task.WhenAll(stores.Select(store => store.DisposeAsync().AsTask()));

        Assert.Equal(PostgresSchema.Migrations.Count, Server.Ask("SELECT count(*) FROM migrations"));
    }

    [Fact]
    public async Task AMigrationHappensWholeOrNotAtAllAndANewerStoreIsLeftAlone()
    {
        const string Next = "ALTER TABLE results ADD COLUMN silo text";
        await (await OpenAsync()).DisposeAsync();
        await using NpgsqlConnection connection = Server.Connect();

        await Assert.ThrowsAsync<PostgresException>(() =>
            PostgresSchema.MigrateAsync(connection, [.. PostgresSchema.Migrations, $"{Next}; DROP TABLE absent"]));
        await PostgresSchema.MigrateAsync(connection, [.. PostgresSchema.Migrations, Next]);

        Assert.Contains("a newer version", (await Assert.ThrowsAsync<StoreException>(OpenAsync)).Message);
    }

    [Fact]
    public async Task ARoleIsToldWhichRightsItLacksAndWorksOnceItHasThem()
    {
        Server.Ask("CREATE ROLE guest LOGIN PASSWORD 'guest'");
        var url = DatabaseUrl.Parse($"{Server.Url}?user=guest&password=guest");

        await AssertDeniedAsync("database postgres", () => PostgresDatabase.OpenAsync(url));
        await (await OpenAsync()).DisposeAsync();
        await AssertDeniedAsync("schema nlssweep", () => PostgresDatabase.OpenAsync(url));
        Server.Ask("GRANT USAGE ON SCHEMA nlssweep TO guest; GRANT SELECT ON ALL TABLES IN SCHEMA nlssweep TO guest");
        await using var store = new SweepStore(await PostgresDatabase.OpenAsync(url));
        await AssertDeniedAsync("table sweep_counter", () => store.Sweeps.AddAsync(Yaml.Plan("name: kick")));
        Server.Ask("GRANT INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA nlssweep TO guest");
        await store.Sweeps.AddAsync(Yaml.Plan("name: kick"));
        Server.Ask("REVOKE USAGE ON SCHEMA nlssweep FROM guest");
        await AssertDeniedAsync("schema nlssweep", store.Sweeps.ListAsync);

        static async Task AssertDeniedAsync(string what, Func<Task> call) => Assert.Contains(
            $"permission denied for {what}. The role needs ", (await Assert.ThrowsAsync<StoreException>(call)).Message);
    }

    [Fact]
    public async Task OfSeveralHostsTheOneThatTakesWritesIsUsedAndFoundAgainAfterAFailover()
    {
        using var first = new PostgresServer();
        await (await first.OpenAsync()).DisposeAsync();
        first.Crash();
        first.Start("-c default_transaction_read_only=on");
        var url = DatabaseUrl.Parse(Server.Url.Replace("@", $"@127.0.0.1:{first.Port},"));
        await using var database = new RetryingDatabase(await PostgresDatabase.OpenAsync(url), _ => { });

        await database.WithoutWaiting.WriteAsync(new Statement("INSERT INTO clusters VALUES ('before', 1)"));
        Server.Ask("ALTER SYSTEM SET default_transaction_read_only = on");
        Server.Ask("SELECT pg_reload_conf()");
        await Wait.UntilAsync(async () =>
            (await database.QueryAsync(new("SHOW transaction_read_only"), row => row.GetString(0))).Single() == "on");
        first.Crash();
        first.Start();
        await database.WriteAsync(new Statement("INSERT INTO clusters VALUES ('after', 2)"))
            .WaitAsync(Wait.Deadline, TestContext.Current.CancellationToken);

        Assert.Equal((1, 2), (Server.Ask("SELECT sum(version) FROM clusters"), first.Ask("SELECT sum(version) FROM clusters")));
    }

    [Fact]
    public async Task StatementsArePreparedWhereNoPoolerIsInTheWay()
    {
        await using PostgresDatabase database = await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(Server.Url), connections: 1);
        List<long> prepared = [];

        for (int j = 0; j < 10; j++)
        {
            prepared = await database.QueryAsync(new("SELECT count(*) FROM pg_prepared_statements"), row => row.GetInt64(0));
        }

        Assert.NotEqual([0], prepared);
    }

    private protected override Task<SweepStore> OpenAsync() => Server.OpenAsync();
}
