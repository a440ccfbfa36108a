using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Sqlite;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Tests;

public sealed class SqliteStoreTests : IDisposable
{
    private static readonly ProblemKey Key = ProblemKey.Of(Samples.Kick);

    private readonly TemporaryFolder _folder = new();

    private string Database => _folder["sweep; mode=memory.db"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task AWriteIsCommittedWhenItsTaskCompletes()
    {
        await using SqliteStore store = SqliteStore.Open(Database);
        using SqliteConnection other = SqliteStore.Connect(Database);

        await Task.WhenAll(Enumerable.Range(0, 500).Select(j => store.SaveResultAsync(new(ProblemKey.Hash($"{j}")), Samples.Result)));

        Assert.Equal(500, other.Scalar<int>("SELECT count(*) FROM results"));
    }

    [Fact]
    public async Task EverythingOutlivesTheStoreThatWroteIt()
    {
        var source = new SweepSource("it's.yaml", "name: '); DROP TABLE results; -- ω");
        ProblemKey unfinished = new(ProblemKey.Hash("unfinished"));
        Guid id;
        await using (SqliteStore first = SqliteStore.Open(Database))
        {
            id = await first.SaveSweepAsync(source);
            await first.SaveResultAsync(Key, Samples.Result);
            await first.SaveCheckpointAsync(unfinished, Samples.Checkpoint(1));
            await first.SaveCheckpointAsync(unfinished, Samples.Checkpoint(2));
        }

        Assert.Equal([Database], Directory.GetFiles(_folder.Root));
        await using SqliteStore store = SqliteStore.Open(Database);
        Assert.Equal(id, await store.SaveSweepAsync(source));
        Assert.Equal(source, await store.LoadSweepAsync(id));
        Assert.Equal(new(Key, Samples.Result), Assert.Single(await store.FindResultsAsync([unfinished, Key, Key])));
        Assert.Equal(2, (await store.FindCheckpointAsync(unfinished))?.CpuSeconds);
    }

    [Fact]
    public async Task TheFirstResultStandsUnlessItWasACrash()
    {
        await using SqliteStore store = SqliteStore.Open(Database);

        await store.SaveResultAsync(Key, Samples.Result with { Crashed = true });
        await store.SaveResultAsync(Key, Samples.Result);
        await store.SaveResultAsync(Key, Samples.Result with { CpuSeconds = 99 });

        Assert.Equal(Samples.Result, (await store.FindResultsAsync([Key]))[Key]);
    }

    [Fact]
    public async Task AResultRemovesItsCheckpointForGood()
    {
        await using SqliteStore store = SqliteStore.Open(Database);
        await store.SaveCheckpointAsync(Key, Samples.Checkpoint(1));

        await store.SaveResultAsync(Key, Samples.Result);
        Assert.Null(await store.FindCheckpointAsync(Key));

        await store.SaveCheckpointAsync(Key, Samples.Checkpoint(2));
        Assert.Null(await store.FindCheckpointAsync(Key));
    }

    [Fact]
    public async Task AScanGivesThePointsInOrderAcrossBatches()
    {
        SweepPlan plan = Yaml.Plan("sweep: {omega0: {from: 0, to: 599, step: 1}}");
        await using SqliteStore store = SqliteStore.Open(Database);
        int[] stored = [599, 256, 255, 1];
        await Task.WhenAll(stored.Select(j => store.SaveResultAsync(plan.Valid(j).Key, Samples.Result with { CpuSeconds = j })));

        List<ResultRow> rows = await store.ReadRowsAsync(plan, plan.Count).ToListAsync(TestContext.Current.CancellationToken);

        Assert.Equal([(0, 0), (1, 1), (255, 255), (256, 256), (599, 599)], rows.Select(row => (row.Point.Index, row.Result.CpuSeconds)));
    }

    [Fact]
    public async Task WritesGoOnOnceAFullDiskHasRoom()
    {
        SqliteConnection connection = SqliteStore.Connect(Database);
        Schema.Migrate(connection, Schema.Migrations);
        await using var committer = new GroupCommitter(connection);
        await committer.CommitAsync(db => db.Execute("INSERT INTO checkpoints VALUES (x'01', x''); PRAGMA max_page_count = 20"));

        await Assert.ThrowsAsync<SqliteException>(() => committer.CommitAsync(AddLargeRow));
        await committer.CommitAsync(db => db.Execute("PRAGMA max_page_count = 1000"));
        await committer.CommitAsync(AddLargeRow);

        Assert.Equal(2, connection.Scalar<int>("SELECT count(*) FROM checkpoints"));

        static void AddLargeRow(SqliteConnection db) => db.Execute("INSERT INTO checkpoints VALUES (x'02', zeroblob(1000000))");
    }

    [Theory]
    [InlineData("PRAGMA user_version = 99", "a newer version")]
    [InlineData("PRAGMA application_id = 7", "another program's")]
    public async Task AStoreThatIsNotOursIsLeftAlone(string change, string message)
    {
        await SqliteStore.Open(Database).DisposeAsync();
        Execute(change);

        AssertRefused(message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3 * 4096)]
    public async Task ADamagedStoreIsLeftAlone(int offset)
    {
        await SqliteStore.Open(Database).DisposeAsync();
        byte[] bytes = File.ReadAllBytes(Database);
        new Random(4).NextBytes(bytes.AsSpan(offset, 4096));
        File.WriteAllBytes(Database, bytes);

        AssertRefused("is damaged");
    }

    [Fact]
    public async Task ADamagedResultIsReported()
    {
        await using SqliteStore store = SqliteStore.Open(Database);
        await store.SaveResultAsync(Key, Samples.Result);
        Execute("UPDATE results SET data = substr(data, 1, 100)");

        StoreException error = await Assert.ThrowsAsync<StoreException>(() => store.FindResultsAsync([Key]));

        Assert.Contains("holds a result that is damaged", error.Message);
    }

    [Fact]
    public async Task AMigrationKeepsTheDataAndHappensWholeOrNotAtAll()
    {
        await using (SqliteStore store = SqliteStore.Open(Database))
        {
            await store.SaveResultAsync(Key, Samples.Result);
        }

        const string Next = "ALTER TABLE results ADD COLUMN silo TEXT";
        using SqliteConnection connection = SqliteStore.Connect(Database);
        Assert.Throws<SqliteException>(() => Schema.Migrate(connection, [.. Schema.Migrations, $"{Next}; DROP TABLE absent"]));
        Schema.Migrate(connection, [.. Schema.Migrations, Next]);
        Schema.Migrate(connection, [.. Schema.Migrations, Next]);

        Assert.Equal(1, connection.Scalar<int>("SELECT count(*) FROM results WHERE silo IS NULL"));
    }

    private void Execute(string sql)
    {
        using SqliteConnection connection = SqliteStore.Connect(Database);
        connection.Execute(sql);
    }

    private void AssertRefused(string message)
    {
        byte[] before = File.ReadAllBytes(Database);

        Assert.Contains(message, Assert.Throws<StoreException>(() => SqliteStore.Open(Database)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
    }
}
