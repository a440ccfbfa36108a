using NlsSweep.Cluster.Sharing;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sharing;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using Npgsql;

namespace NlsSweep.Cluster.Tests;

/// <summary>Each point is known by its ω₀.</summary>
public sealed class DeletionTests(SharedPostgres postgres) : IClassFixture<SharedPostgres>, IAsyncLifetime
{
    private const string Refined = "sweep: {omega0: [1, 9]}\nrefine: {column: omega_inf, resolution: 1}";

    private readonly List<string> _told = [];
    private SweepStore _store = null!;

    public async ValueTask InitializeAsync() => _store = await postgres.OpenEmptyAsync();

    public ValueTask DisposeAsync() => _store.DisposeAsync();

    [Fact]
    public async Task EveryVersionGoesWithAllThatNoVersionOfAnotherSweepUses()
    {
        int older = NumericsVersion.Current - 1;
        await _store.Sweeps.AddAsync(Plan("gone", 1, 2, 3) with { Numerics = older });
        Guid latest = await _store.Sweeps.AddAsync(Plan("gone", 3, 4, 5));
        await _store.Sweeps.AddAsync(Plan("kept", 2));
        await _store.Sweeps.AddAsync(Plan("kept", 4, 6));
        await FillAsync([Key(1, older), Key(2, older), Key(3, older), Key(3), Key(4), Key(5), Key(7)]);
        var deletion = new SweepDeletion(_store, "gone", _told.Add);

        Amount preview = await deletion.PreviewAsync();
        Assert.Equal(7, Count("results"));
        Assert.Equal(preview, await DeleteAsync("gone"));

        Assert.Equal((4, 4, 8), (preview.Results, preview.Recordings, preview.Checkpoints));
        foreach (string table in (string[])["results", "recordings", "checkpoints", "unreadable_checkpoints", "attempts"])
        {
            Assert.Equal([Key(2, older), Key(4), Key(7)], await KeysAsync(table));
        }

        Assert.Equal((2, 2, 0), (Count("sweeps"), Count("sweep_versions"), _told.Count));
        Assert.Null(await _store.Sweeps.FindAsync(latest));
    }

    [Fact]
    public async Task ADeletedVersionsIdAndTurnAreNotUsedAgain()
    {
        StoredSweep first = await _store.Sweeps.GetAsync(await _store.Sweeps.AddAsync(Plan("gone", 1)));
        await DeleteAsync("gone");

        StoredSweep second = await _store.Sweeps.GetAsync(await _store.Sweeps.AddAsync(Plan("gone", 1)));

        Assert.NotEqual(first.Id, second.Id);
        Assert.True(second.Version.Sequence > first.Version.Sequence);
    }

    /// <summary>With the same status at both ends it ends there, but until its first round is in it may choose any point between.</summary>
    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public async Task AnUnfinishedRefinementKeepsWhatItMayYetChoose(bool done, int freed)
    {
        await _store.Sweeps.SaveBookmarkAsync(await _store.Sweeps.AddAsync(Yaml.Plan(Refined)), 0, [], done);
        await _store.Sweeps.AddAsync(Plan("gone", 1, 3));
        await FillAsync(done ? [Key(1), Key(3), Key(9)] : [Key(1), Key(3)]);

        Assert.Equal(freed, (await DeleteAsync("gone")).Results);
        Assert.Contains(Key(1), await KeysAsync("results"));
    }

    [Theory]
    [InlineData("UPDATE sweeps SET source = 'novel: 1' WHERE name = 'kept'", "unknown key 'novel'")]
    [InlineData("UPDATE sweep_versions SET release = '99.0' WHERE sequence = 2", "stored by release 99.0")]
    public async Task NothingIsFreedWhileAnotherSweepCannotBeRead(string damage, string why)
    {
        await _store.Sweeps.AddAsync(Plan("gone", 1, 2));
        await _store.Sweeps.AddAsync(Plan("kept", 2, 3));
        await FillAsync([Key(1), Key(2), Key(3)]);
        postgres.Server.Ask(damage);
        await _store.DisposeAsync();
        _store = await postgres.OpenAsync();

        Assert.Contains(why, (await Assert.ThrowsAsync<StoreException>(() => DeleteAsync("gone"))).Message);
        Assert.Equal((3, "kept"), (Count("results"), Assert.Single(await _store.Sweeps.ListAsync()).Name));

        await DeleteAsync("kept");
        Assert.Equal([Key(3)], await KeysAsync("results"));
        Assert.Contains("one version of kept stay", Assert.Single(_told));
    }

    /// <summary>The submission is held just short of its commit until the removal waits for it.</summary>
    [Fact]
    public async Task ASweepThatIsSubmittedDuringTheRemovalKeepsItsResults()
    {
        await _store.Sweeps.AddAsync(Plan("gone", 1, 2));
        await FillAsync([Key(1), Key(2)]);
        var deletion = new SweepDeletion(_store, "gone", _told.Add);
        await deletion.StopAsync();
        await using SweepStore other = await postgres.OpenAsync();
        await using NpgsqlConnection holder = postgres.Server.Connect();
        await using var hold = new NpgsqlCommand("BEGIN; LOCK nlssweep.sweep_versions IN SHARE MODE", holder);
        await hold.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);

        Task submitting = other.Sweeps.AddAsync(Plan("gone", 2));
        await Wait.UntilAsync(() => Count("pg_locks WHERE NOT granted") == 1);
        Task freeing = deletion.FreeAsync();
        await Wait.UntilAsync(() => Count("pg_locks WHERE NOT granted") == 2);
        await holder.CloseAsync();
        await Task.WhenAll(submitting, freeing);

        Assert.Equal([Key(2)], await KeysAsync("results"));
        Assert.Equal(SweepState.Running, Assert.Single(await _store.Sweeps.HistoryAsync()).State);
    }

    [Fact]
    public async Task ADeletionThatFailsHalfWayIsEndedByTheNext()
    {
        SweepPlan plan = Yaml.Plan($"sweep: {{omega0: {{from: 1, to: 2, count: {KeyedTables.BatchSize + 10}}}}}");
        StoredSweep sweep = await _store.Sweeps.GetAsync(await _store.Sweeps.AddAsync(plan));
        await FillAsync([.. Enumerable.Range(0, (int)plan.Count).Select(j => plan.Valid(j).Key)]);
        postgres.Server.Ask($"CREATE TABLE pin (key bytea REFERENCES results); INSERT INTO pin VALUES ('\\x{plan.Valid(0).Key.Value:N}')");

        await Assert.ThrowsAsync<StoreException>(() => DeleteAsync("kick"));
        Assert.Equal(KeyedTables.BatchSize, Count("results"));
        Assert.Empty(await _store.Sweeps.ListAsync());
        using var folder = new TemporaryFolder();
        await using SweepStore copy = SweepStore.OpenFile(folder["sweep.db"]);
        Assert.Contains(
            "deleted while it was read", (await Assert.ThrowsAsync<StoreException>(() => _store.CopyAsync(sweep, copy))).Message);
        postgres.Server.Ask("DROP TABLE pin");
        await DeleteAsync("kick");

        Assert.Equal((0, 0), (Count("results"), Count("sweeps")));
    }

    [Fact]
    public async Task OnlyTheCheckpointsOfCurrentVersionsStay()
    {
        await _store.Sweeps.AddAsync(Plan("edited", 1, 2));
        await _store.Sweeps.AddAsync(Plan("edited", 2));
        await _store.Sweeps.SetStateAsync(await _store.Sweeps.AddAsync(Plan("paused", 3)), SweepState.Paused);
        await _store.Sweeps.SetStateAsync(await _store.Sweeps.AddAsync(Plan("cancelled", 4)), SweepState.Cancelled);
        await _store.Sweeps.SaveBookmarkAsync(await _store.Sweeps.AddAsync(Plan("crashed", 5)), 0, [], done: true);
        await FillAsync([.. Enumerable.Range(1, 6).Select(omega => Key(omega))]);
        postgres.Server.Ask($"DELETE FROM results WHERE key NOT IN ('\\x{Key(5).Value:N}', '\\x{Key(6).Value:N}')");
        postgres.Server.Ask("UPDATE results SET crashed = 1");
        var unwanted = new UnwantedCheckpoints(_store);

        Assert.Equal((0, 2), (await unwanted.RemoveAsync(), await unwanted.RemoveAsync()));
        Assert.Equal([Key(2), Key(3), Key(4), Key(5)], await KeysAsync("checkpoints"));
        Assert.Equal((0, 0), (await unwanted.RemoveAsync(), unwanted.PointsSeen));

        await _store.Sweeps.AddAsync(Plan("paused", 7));
        Assert.Equal(1, await unwanted.RemoveAsync());
        Assert.Equal([Key(2), Key(4), Key(5)], await KeysAsync("checkpoints"));
    }

    private static SweepPlan Plan(string name, params int[] omegas) =>
        Yaml.Plan($"{{name: {name}, sweep: {{omega0: [{string.Join(", ", omegas)}]}}}}");

    private static ProblemKey Key(int omega, int? numerics = null) => Plan("any", omega).Valid().KeyIn(numerics ?? NumericsVersion.Current);

    private int Count(string rows) => (int)postgres.Server.Ask($"SELECT count(*) FROM {rows}");

    private async Task<HashSet<ProblemKey>> KeysAsync(string table) =>
        [.. await _store.Database.QueryAsync(new($"SELECT key FROM {table}"), row => row.Key)];

    /// <summary>Gives each key a row in every table.</summary>
    private async Task FillAsync(ProblemKey[] keys)
    {
        await Task.WhenAll(keys.Select(key => _store.Results.SaveAsync(key, new SimulationResult(new Outcome(Status.Finished), 1))));
        postgres.Server.Ask("""
            INSERT INTO recordings SELECT key, data FROM results; INSERT INTO checkpoints SELECT key, 1, data FROM results;
            INSERT INTO unreadable_checkpoints SELECT key, data FROM results; INSERT INTO attempts SELECT key, 1, 0 FROM results
            """);
    }

    private async Task<Amount> DeleteAsync(string name)
    {
        var deletion = new SweepDeletion(_store, name, _told.Add);
        await deletion.StopAsync();
        return await deletion.FreeAsync();
    }
}
