using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sqlite;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Tests;

public sealed class SqliteTests : IDisposable
{
    private static readonly ProblemKey Key = ProblemKey.Of(Samples.Kick);

    private readonly TemporaryFolder _folder = new();

    private string Database => _folder["sweep; mode=memory.db"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task WritesGoOnOnceAFullDiskHasRoom()
    {
        await using SweepStore store = SweepStore.OpenFile(Database);
        var large = new Statement("INSERT INTO recordings VALUES (x'02', zeroblob(1000000))");
        await store.Results.SaveAsync(Key, Samples.Result);
        await store.Database.WriteAsync(new Statement("PRAGMA max_page_count = 20"));

        Assert.Contains("the disk is full", (await Assert.ThrowsAsync<StoreException>(() => store.Database.WriteAsync(large))).Message);
        await store.Database.WriteAsync(new Statement("PRAGMA max_page_count = 1000"));

        Assert.Equal(1, await store.Database.WriteAsync(large));
        Assert.Single(await store.Results.FindAsync([Key]));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 99", "a newer version")]
    [InlineData("PRAGMA application_id = 7", "another program's")]
    public async Task AStoreThatIsNotOursIsLeftAlone(string change, string message)
    {
        await SweepStore.OpenFile(Database).DisposeAsync();
        Execute(change);

        AssertRefused(message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3 * 4096)]
    public async Task ADamagedStoreIsLeftAlone(int offset)
    {
        await SweepStore.OpenFile(Database).DisposeAsync();
        byte[] bytes = File.ReadAllBytes(Database);
        new Random(4).NextBytes(bytes.AsSpan(offset, 4096));
        File.WriteAllBytes(Database, bytes);

        AssertRefused("is damaged");
    }

    [Fact]
    public async Task ADamagedResultIsReported()
    {
        await using SweepStore store = SweepStore.OpenFile(Database);
        await store.Results.SaveAsync(Key, Samples.Result);
        Execute("UPDATE results SET data = substr(data, 1, 100)");

        StoreException error = await Assert.ThrowsAsync<StoreException>(() => store.Results.FindAsync([Key]));

        Assert.Contains("holds a result that is damaged", error.Message);
    }

    [Fact]
    public async Task AMigrationKeepsTheDataAndHappensWholeOrNotAtAll()
    {
        await using (SweepStore store = SweepStore.OpenFile(Database))
        {
            await store.Results.SaveAsync(Key, Samples.Result);
        }

        const string Next = "ALTER TABLE results ADD COLUMN silo TEXT";
        using SqliteConnection connection = SqliteDatabase.Connect(Database);
        Assert.Throws<SqliteException>(() => Schema.Migrate(connection, [.. Schema.Migrations, $"{Next}; DROP TABLE absent"]));
        Schema.Migrate(connection, [.. Schema.Migrations, Next]);
        Schema.Migrate(connection, [.. Schema.Migrations, Next]);

        Assert.Equal(1, connection.Scalar<int>("SELECT count(*) FROM results WHERE silo IS NULL"));
    }

    private void Execute(string sql)
    {
        using SqliteConnection connection = SqliteDatabase.Connect(Database);
        connection.Execute(sql);
    }

    private void AssertRefused(string message)
    {
        byte[] before = File.ReadAllBytes(Database);

        Assert.Contains(message, Assert.Throws<StoreException>(() => SweepStore.OpenFile(Database)).Message);
        Assert.Contains(message, Assert.Throws<StoreException>(() => SweepStore.ReadFile(Database)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }
}
