using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Storage.Tests;

/// <summary>The whole store through PgBouncer, which gives each transaction another of its connections.</summary>
public sealed class PoolerTests : StoreTests, IDisposable
{
    private PostgresServer? _server;
    private PgBouncer? _pooler;

    private PostgresServer Server => _server ??= new PostgresServer();

    public void Dispose()
    {
        _pooler?.Dispose();
        _server?.Dispose();
    }

    /// <summary>If the clients prepared their statements, each would give the same name to another one.</summary>
    [Theory]
    [InlineData("session", 20)]
    [InlineData("transaction", 2)]
    public async Task ClientsShareThePoolWithoutLeavingAnythingInIt(string mode, int size)
    {
        _pooler = new PgBouncer(Server.Port, mode, size);

        await Task.WhenAll(Enumerable.Range(1, 4).Select(async client =>
        {
            await using SweepStore store = await OpenAsync();
            for (int j = 1; j <= 20; j++)
            {
                await store.Database.WriteAsync(new Statement($"INSERT INTO clusters VALUES ($1, {client})", $"{client} {j}"));
                Statement sum = new($"SELECT sum(version) FROM clusters WHERE version = {client}");
                Assert.Equal([client * j], await store.Database.QueryAsync(sum, row => (int)row.GetInt64(0)));
            }
        }));

        Assert.Equal(80, Server.Ask("SELECT count(*) FROM nlssweep.clusters"));
        Assert.Equal(0, Server.Ask("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"));
        string[] other = ["--no-psqlrc", "-At", "-c", "SHOW search_path", PostgresServer.UrlAt(_pooler.Port)];
        Assert.Equal("\"$user\", public\n", await Tool.TryAsync(Tool.Find("psql"), other));
    }

    [Fact]
    public async Task ASiloWouldWaitForTheServerBehindItButNotWithAWrongUrl()
    {
        _pooler = new PgBouncer(Server.Port, "transaction");
        string url = PostgresServer.UrlAt(_pooler.Port);

        Assert.False((await RefusalAsync(url.Replace("s3cret", "wrong"))).MayPass);
        Assert.False((await RefusalAsync($"{url}_absent")).MayPass);
        Assert.Contains("ignore_startup_parameters", (await RefusalAsync($"{url}?options=-cgeqo%3Doff")).Message);
        Server.Crash();
        Assert.True((await RefusalAsync($"{url}?connect_timeout=2")).MayPass);

        static Task<StoreException> RefusalAsync(string url) =>
            Assert.ThrowsAsync<StoreException>(() => PostgresDatabase.OpenAsync(DatabaseUrl.Parse(url)));
    }

    private protected override async Task<SweepStore> OpenAsync()
    {
        _pooler ??= new PgBouncer(Server.Port, "transaction");
        return new(await PostgresDatabase.OpenAsync(DatabaseUrl.Parse(PostgresServer.UrlAt(_pooler.Port))));
    }
}
