using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage.Tests;

/// <summary>What both databases must do alike.</summary>
public abstract class StoreTests
{
    private static readonly ProblemKey Key = ProblemKey.Of(Samples.Kick);

    [Fact]
    public async Task AWriteIsCommittedWhenItsTaskCompletes()
    {
        ProblemKey[] keys = [.. Enumerable.Range(0, 500).Select(j => new ProblemKey(ProblemKey.Hash($"{j}")))];
        await using SweepStore store = await OpenAsync();
        await using SweepStore other = await OpenAsync();

        await Task.WhenAll(keys.Select(key => store.Results.SaveAsync(key, Samples.Result)));

        Assert.Equal(500, (await other.Results.FindAsync(keys)).Count);
    }

    [Fact]
    public async Task EverythingOutlivesTheStoreThatWroteIt()
    {
        SweepPlan plan = Yaml.Plan("record: {fields: [0]} # '); DROP TABLE results; -- ω\nsolver: {until: 0.1}");
        var result = new SimulationResult(Simulation.Run(plan.Valid().Problem, TestContext.Current.CancellationToken), 1);
        Guid id;
        await using (SweepStore first = await OpenAsync())
        {
            id = await first.Sweeps.AddAsync(plan);
            await first.Results.SaveAsync(plan.Valid().Key, result);
            await first.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(2));
        }

        await using SweepStore store = await OpenAsync();
        RecordedPoint point =
            await store.ReadRecordingsAsync(await store.Sweeps.PlanAsync(id)).SingleAsync(TestContext.Current.CancellationToken);
        Assert.Equal(plan.Source, (await store.Sweeps.PlanAsync(id)).Source);
        Assert.Equal(result.Outcome.WithoutRecordings(), point.Result.Outcome);
        Assert.Equal(result.Outcome.Recording!.Fields[0].Cells(), point.Recordings[0]!.Fields[0].Cells());
        Assert.Equal(2, (await store.Attempts.FindCheckpointAsync(Key))?.CpuSeconds);
    }

    [Fact]
    public async Task TheFirstResultStandsUnlessItWasACrash()
    {
        await using SweepStore store = await OpenAsync();

        await store.Results.SaveAsync(Key, Samples.Result with { Crashed = true });
        await store.Results.SaveAsync(Key, Samples.Result);
        await store.Results.SaveAsync(Key, Samples.Result with { CpuSeconds = 99 });

        Assert.Equal(Samples.Result, (await store.Results.FindAsync([Key, Key]))[Key]);
    }

    [Fact]
    public async Task ALateCheckpointReplacesNeitherANewerOneNorAResult()
    {
        await using SweepStore store = await OpenAsync();
        await store.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(1));
        await store.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(3));
        await store.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(2));
        Assert.Equal(3, (await store.Attempts.FindCheckpointAsync(Key))?.CpuSeconds);

        await store.Results.SaveAsync(Key, Samples.Result);
        await store.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(4));
        Assert.Null(await store.Attempts.FindCheckpointAsync(Key));
    }

    [Fact]
    public async Task TriesCountUntilASimulationGetsSomewhere()
    {
        await using SweepStore store = await OpenAsync();
        await store.Attempts.BeginAsync([Key]);
        await store.Attempts.BeginAloneAsync(Key);
        Assert.Equal((2, 2), ((await store.Attempts.BeginAsync([Key]))[Key], await store.Attempts.BeginAloneAsync(Key)));

        await store.Attempts.SaveCheckpointAsync(Key, Samples.Checkpoint(1));
        Assert.Equal((2, 1), ((await store.Attempts.BeginAsync([Key]))[Key], await store.Attempts.BeginAloneAsync(Key)));
    }

    [Fact]
    public async Task ANewCoordinatorFencesOffTheOldOne()
    {
        await using SweepStore store = await OpenAsync();
        Guid id = await store.Sweeps.AddAsync(Yaml.Plan("name: one"));
        (StoredSweep old, StoredSweep next) = (await store.Sweeps.TakeOverAsync(id), await store.Sweeps.TakeOverAsync(id));

        await store.Sweeps.SaveBookmarkAsync(id, next.Epoch, [2], done: false);
        await store.Sweeps.SaveBookmarkAsync(id, old.Epoch, [1], done: true);

        StoredSweep stored = await store.Sweeps.GetAsync(id);
        Assert.Equal((SweepState.Running, 2), (stored.State, Assert.Single(stored.Bookmark!)));
    }

    [Fact]
    public async Task AnEditedFileTakesOverItsNameAndTheSameFileChangesNothing()
    {
        await using SweepStore store = await OpenAsync();
        Guid first = await store.Sweeps.AddAsync(Yaml.Plan("initial: {v0: 1}"));
        Guid edited = await store.Sweeps.AddAsync(Yaml.Plan("initial: {v0: 2}"));
        await store.Sweeps.SetStateAsync(edited, SweepState.Paused);
        await store.Sweeps.AddAsync(Yaml.Plan("initial: {v0: 2}"));

        Assert.Equal([(edited, SweepState.Paused)], (await store.Sweeps.ListAsync()).Select(sweep => (sweep.Id, sweep.State)));
        Assert.Equal(SweepState.Cancelled, (await store.Sweeps.GetAsync(first)).State);
    }

    [Fact]
    public async Task ASweepOfOtherNumericsKeepsItsOwnResultsAndIsNotOursToRun()
    {
        SweepPlan ours = Yaml.Plan("name: one");
        SweepPlan theirs = Yaml.Plan("name: two") with { Numerics = NumericsVersion.Current + 1 };
        await using SweepStore writer = await OpenAsync();
        (Guid ourId, Guid theirId) = (await writer.Sweeps.AddAsync(ours), await writer.Sweeps.AddAsync(theirs));
        await writer.Results.SaveAsync(theirs.Valid().Key, Samples.Result);

        await using SweepStore store = await OpenAsync();
        Assert.Equal([ourId], await store.Sweeps.RunningAsync(NumericsVersion.Current));
        Assert.Null((await store.LookUpAsync(ours, [0]))[0].Result);
        Assert.Equal(
            Samples.Result with { Numerics = theirs.Numerics },
            (await store.LookUpAsync(await store.Sweeps.PlanAsync(theirId), [0]))[0].Result);
    }

    [Fact]
    public async Task EachVersionKeepsTheRowsThatItHad()
    {
        SweepPlan file = Yaml.Plan("sweep: {omega0: [1, 2]}");
        SweepPlan newer = file with { Numerics = file.Numerics + 2 };
        (int old, int now) = (file.Numerics, newer.Numerics);
        await using SweepStore store = await OpenAsync();

        Guid first = await ComputeAsync(file, recompute: false, point: 0);
        Guid kept = await ComputeAsync(newer, recompute: false, point: 1);
        Guid recomputed = await ComputeAsync(newer, recompute: true, point: 0);
        Assert.Equal(recomputed, await store.Sweeps.AddAsync(newer, recompute: true));
        Guid widened = await store.Sweeps.AddAsync(Yaml.Plan("sweep: {omega0: [1, 2, 3]}") with { Numerics = now });

        Assert.Equal([first, kept, recomputed, widened], (await store.Sweeps.HistoryAsync()).Select(sweep => sweep.Id));
        Assert.Equal(
            [[old], [old, now], [now, now], [now, now]],
            await Task.WhenAll(new[] { first, kept, recomputed, widened }.Select(NumericsOfRowsAsync)));

        async Task<Guid> ComputeAsync(SweepPlan plan, bool recompute, int point)
        {
            SweepPlan stored = await store.Sweeps.PlanAsync(await store.Sweeps.AddAsync(plan, recompute));
            Assert.Null((await store.LookUpAsync(stored, [point]))[0].Result);
            await store.Results.SaveAsync(stored.Valid(point).Key, Samples.Result with { Sequence = stored.Version.Sequence });
            return stored.Version.Id;
        }

        async Task<int[]> NumericsOfRowsAsync(Guid version) =>
            await store.ScanAsync(await store.Sweeps.PlanAsync(version)).Select(row => row.Result.Numerics).ToArrayAsync();
    }

    [Fact]
    public async Task ASweepIsTakenOverOnceAndNotAfterItWasPaused()
    {
        await using SweepStore store = await OpenAsync();
        await using SweepStore other = await OpenAsync();
        StoredSweep running = await store.Sweeps.GetAsync(await store.Sweeps.AddAsync(Yaml.Plan("name: running")));
        StoredSweep paused = await store.Sweeps.GetAsync(await store.Sweeps.AddAsync(Yaml.Plan("name: paused")));
        await store.Sweeps.SetStateAsync(paused.Id, SweepState.Paused);
        int newer = running.Numerics + 1;

        bool[] made = await Task.WhenAll(
            from sweep in new[] { running, paused }
            from silo in new[] { store, other }
            select silo.Sweeps.ContinueAsync(sweep, newer, [1]));

        Assert.Single(made, true);
        Assert.Equal(
            [("running", SweepState.Cancelled), ("paused", SweepState.Paused), ("running", SweepState.Running)],
            (await store.Sweeps.HistoryAsync()).Select(sweep => (sweep.Name, sweep.State)));
    }

    [Fact]
    public async Task AScanGivesThePointsInOrderAcrossBatches()
    {
        SweepPlan plan = Yaml.Plan("sweep: {omega0: {from: 0, to: 599, step: 1}}");
        await using SweepStore store = await OpenAsync();
        int[] stored = [599, 256, 255, 1];
        await Task.WhenAll(stored.Select(j => store.Results.SaveAsync(plan.Valid(j).Key, Samples.Result with { CpuSeconds = j })));

        List<ResultRow> rows = await store.ReadRowsAsync(plan, plan.Count).ToListAsync(TestContext.Current.CancellationToken);

        Assert.Equal([(0, 0), (1, 1), (255, 255), (256, 256), (599, 599)], rows.Select(row => (row.Point.Index, row.Result.CpuSeconds)));
    }

    private protected abstract Task<SweepStore> OpenAsync();
}

public sealed class SqliteStoreTests : StoreTests, IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private protected override Task<SweepStore> OpenAsync() => Task.FromResult(SweepStore.OpenFile(_folder["sweep.db"]));
}
