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

    [Theory]
    [InlineData("postgres://user:hunter2@[::1]:7/db?sslmode=verify-full", "postgres://::1:7/db")]
    [InlineData("postgresql://user:hunter2%40@host/my%20db", "postgres://host:5432/my db")]
    [InlineData("postgres://host/db?user=me&password=hunter2", "postgres://host:5432/db")]
    public void AUrlsTextHasNoPassword(string url, string text)
    {
        Assert.Equal(text, DatabaseUrl.Parse(url).ToString());
        Assert.Contains("Password=hunter2", DatabaseUrl.Parse(url).ConnectionString(1));
    }

    [Theory]
    [InlineData("postgres://user:12/hunter2@host/db")]
    [InlineData("postgres://user:12#hunter2@host/db")]
    [InlineData("postgres://user:12?hunter2@host/db")]
    [InlineData("mysql://user:hunter2@host/db")]
    [InlineData("Host=host;Password=hunter2")]
    public void ABadUrlIsRefusedWithoutBeingQuoted(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<FormatException>(() => DatabaseUrl.Parse(url)).Message);

    private protected override Task<SweepStore> OpenAsync() => Server.OpenAsync();
}
