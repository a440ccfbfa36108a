using Microsoft.Data.Sqlite;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Physics.Splitting;
using NlsSweep.Storage;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Sqlite;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Tests;

/// <summary>Each run has a new silo, so whatever it knows of an earlier one came through the store.</summary>
public sealed class SweepGrainTests : IAsyncDisposable
{
    private const string Quick = "solver: {until: 1, half_width: 16, points: 128, dt: 0.05}";
    private const string Endless = "solver: {until: 1e7, half_width: 16, points: 128, dt: 0.05, boundary: periodic}";

    private readonly TemporaryFolder _folder = new();
    private readonly List<Notice> _notices = [];
    private readonly SweepStore _store;
    private readonly SqliteConnection _database;

    public SweepGrainTests()
    {
        _store = SweepStore.OpenFile(_folder["sweep.db"]);
        _database = SqliteDatabase.Connect(_folder["sweep.db"]);
    }

    public async ValueTask DisposeAsync()
    {
        _database.Dispose();
        await _store.DisposeAsync();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task TheResultsAreThoseOfTheSolverAlone(int slots)
    {
        SweepPlan plan = Yaml.Plan("{initial: {r0: a*exp(-y^2 + i*k*y)}, sweep: {a: [0.2, 0.05, 0.1], k: [1, -2]}}");
        Outcome[] expected = [.. Enumerable.Range(0, 6).Select(j => Simulation.Run(plan.Valid(j).Problem))];

        Tally tally = (await RunAsync(plan, slots)).Tally;

        Assert.Equal(expected, (await RowsAsync(plan)).Select(row => row.Outcome));
        Assert.Equal(new(Status.Steady, 6), Assert.Single(tally.Counts));
        Assert.Equal(expected.Min(outcome => outcome.Limits!.Omega), tally.Lowest[0]);
        Assert.Equal(expected.Max(outcome => outcome.Limits!.Velocity.X1), tally.Highest[1]);
    }

    [Fact]
    public async Task PointsWithTheSameProblemShareOneSimulation()
    {
        SweepPlan plan = Yaml.Plan($"{Quick}\ninitial: {{omega0: 1 + abs(a)/1000}}\nsweep: {{a: {{from: -200, to: 200, step: 1}}}}");

        SweepProgress end = await RunAsync(plan);

        Assert.Equal((401, 201), (end.Tally.Counts[Status.Finished], Count("results")));
    }

    [Fact]
    public async Task AnInvalidPointFailsAlone()
    {
        SweepProgress end = await RunAsync(Yaml.Plan($"{Quick}\nsweep: {{omega0: [1, -1, 2]}}"));

        Assert.Equal((2, 1), (end.Tally.Counts[Status.Finished], end.Tally.Counts[Status.Failed]));
        Assert.Equal([new Notice(1, "failed: 'omega0' is -1. Make it greater than zero.", IsFailure: true)], _notices);
    }

    [Fact]
    public async Task ACrashFailsOnePointAndTheNextRunTriesItAgain()
    {
        SweepPlan plan = Yaml.Plan($"{Quick}\nsweep: {{omega0: [1, 1.1, 1.2]}}");
        await _store.Attempts.SaveCheckpointAsync(plan.Valid(1).Key, new Checkpoint(InvalidState(plan), CpuSeconds: 0));

        SweepProgress first = await RunAsync(plan, slots: 1);
        string? reason = (await RowsAsync(plan))[1].Outcome.Reason;
        SweepProgress second = await RunAsync(plan);

        Assert.Equal((2, 1), (first.Tally.Counts[Status.Finished], first.Tally.Counts[Status.Failed]));
        Assert.Matches(@"^the solver stopped with \w+Exception", reason);
        Assert.Equal((3, 1), (second.Tally.Counts[Status.Finished], second.Tally.Computed));
    }

    /// <summary>The checkpoint is planted from another problem, so a simulation that started afresh would end differently.</summary>
    [Fact]
    public async Task ASimulationGoesOnFromItsCheckpointAndItsTime()
    {
        SweepPlan plan = Yaml.Plan($"{Quick}\ninitial: {{r0: a*exp(-y^2)}}\nsweep: {{a: [0.1, 0.2]}}");
        await _store.Attempts.SaveCheckpointAsync(plan.Valid(0).Key, new Checkpoint(StateOf(plan.Valid(1)), CpuSeconds: 1000));

        await RunAsync(plan);

        List<ResultRow> rows = await RowsAsync(plan);
        Assert.Equal(rows[1].Outcome.End!.Omega, rows[0].Outcome.End!.Omega);
        Assert.InRange(rows[0].Result.CpuSeconds, 1000.000001, 1100);
        Assert.Equal(0, Count("checkpoints"));
    }

    [Fact]
    public async Task AnUnreadableCheckpointIsKeptAndTheSimulationStartsAgain()
    {
        SweepPlan plan = Yaml.Plan(Quick);
        await _store.Attempts.SaveCheckpointAsync(plan.Valid().Key, new Checkpoint(StateOf(plan.Valid()), CpuSeconds: 1));
        _database.Execute("UPDATE checkpoints SET data = x'9363'");

        await RunAsync(plan);

        Assert.Equal(Simulation.Run(plan.Valid().Problem, TestContext.Current.CancellationToken), (await RowsAsync(plan))[0].Outcome);
        Assert.Contains("starts again", Assert.Single(_notices).Text);
        Assert.Equal(1, Count("unreadable_checkpoints WHERE data = x'9363'"));
    }

    [Fact]
    public async Task AStopLeavesCheckpointsOfWhatWasRunningAndNoResults()
    {
        SweepPlan plan = Yaml.Plan($"{Endless}\nsweep: {{omega0: {{from: 1, to: 1.2, count: 1000}}}}");

        SweepProgress end = await RunAsync(plan, stopWhen: () => Count("checkpoints") == 2);

        Assert.Equal((0, null, 0), (end.Tally.Done, end.Fault, Count("results")));
        Assert.InRange(end.Reached, 2, 600);
    }

    /// <summary>The point takes a second or more, and the first limit is a small part of that.</summary>
    [Fact]
    public async Task APointThatRunsOutOfTimeGoesOnUnderAHigherLimitToTheNumbersOfOneThatHadNone()
    {
        await RunAsync(Limited("0.01"));
        ResultRow stopped = Assert.Single(await RowsAsync(Limited("0.01")));
        SweepProgress again = await RunAsync(Limited("0.01"));
        Assert.Equal((Status.Unresolved, 1, 1), (stopped.Outcome.Status, again.Tally.Reused, Count("checkpoints")));
        Assert.Matches("solver.max_cpu_seconds = 0.01 at t = .* of pass 1, on 128 points", stopped.Outcome.Reason);
        Assert.Empty(await RowsAsync(Limited("1000")));

        await RunAsync(Limited("1000"));

        Assert.Contains(_notices, notice => notice.Text.StartsWith("resumes from its checkpoint", StringComparison.Ordinal));
        Outcome unlimited = Simulation.Run(Limited("none").Valid().Problem, TestContext.Current.CancellationToken);
        Assert.Equal(unlimited, Assert.Single(await RowsAsync(Limited("0.01"))).Outcome);
        Assert.Equal((1, 0), (Count("results"), Count("checkpoints")));

        static SweepPlan Limited(string seconds) => Yaml.Plan(Endless.Replace("until: 1e7", $"until: 1e4, max_cpu_seconds: {seconds}"));
    }

    [Fact]
    public async Task AFailingStoreStopsTheSweepAndAMendedOneLetsItFinish()
    {
        SweepPlan plan = Yaml.Plan($"{Quick}\nsweep: {{omega0: {{from: 1, to: 1.2, count: 600}}}}");
        _database.Execute("""
            CREATE TRIGGER quota BEFORE INSERT ON results WHEN (SELECT count(*) FROM results) >= 200
            BEGIN SELECT RAISE(ABORT, 'over quota'); END
            """);

        SweepProgress stopped = await RunAsync(plan);
        int saved = Count("results");
        _database.Execute("DROP TRIGGER quota");
        SweepProgress finished = await RunAsync(plan);

        Assert.Contains("over quota", stopped.Fault);
        Assert.InRange(stopped.Tally.Done, 0, saved);
        Assert.InRange(saved, 1, 200);
        Assert.Equal((null, saved, 600 - saved), (finished.Fault, finished.Tally.Reused, finished.Tally.Computed));
    }

    [Theory]
    [InlineData(2, 1, null)]
    [InlineData(3, 0, "an unexpected error")]
    public async Task AnUnexplainedErrorStopsTheSweepOnlyIfItKeepsComing(int errors, int results, string? fault)
    {
        await using var store = new SweepStore(new FailingDatabase(SqliteDatabase.Open(_folder["sweep.db"]), errors));

        SweepProgress end = await RunAsync(Yaml.Plan(Quick), store: store);

        Assert.Equal((results, fault), (Count("results"), end.Fault));
        Assert.Equal(2, _notices.Count(notice => notice.Text.StartsWith("is tried again after", StringComparison.Ordinal)));
    }

    private static SimulationState StateOf(Point.Valid point)
    {
        var simulation = new Simulation(point.Problem);
        while (simulation.Steps == 0)
        {
            simulation.Advance();
        }

        return simulation.Save();
    }

    private static SimulationState InvalidState(SweepPlan plan)
    {
        SimulationState sound = StateOf(plan.Valid(1));
        SplitState noRealPart = (SplitState)sound.Pass!.Wave.Method with { Re = [] };
        return sound with { Pass = sound.Pass with { Wave = sound.Pass.Wave with { Method = noRealPart } } };
    }

    private int Count(string table) => _database.Scalar<int>($"SELECT count(*) FROM {table}");

    private async Task<List<ResultRow>> RowsAsync(SweepPlan plan) => await _store.ReadRowsAsync(plan, plan.Count).ToListAsync();

    private async Task<SweepProgress> RunAsync(SweepPlan plan, int slots = 2, Func<bool>? stopWhen = null, SweepStore? store = null)
    {
        var options = new SolverOptions(slots) { CheckpointInterval = TimeSpan.FromMilliseconds(200) };
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store ?? _store, options);
        using var stop = new CancellationTokenSource();
        return await silo.RunAsync(plan, Show, stop.Token).WaitAsync(Wait.Deadline);

        void Show(SweepProgress progress)
        {
            _notices.AddRange(progress.Notices);
            if (stopWhen?.Invoke() == true)
            {
                stop.Cancel();
            }
        }
    }
}
