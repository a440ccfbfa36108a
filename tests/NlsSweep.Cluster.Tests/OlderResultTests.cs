using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Tests;

/// <summary>A silo meets results of older numerics. A stand-in for the solver makes the two versions disagree.</summary>
public sealed class OlderResultTests : IAsyncDisposable
{
    private static readonly int Old = NumericsVersion.Current;
    private static readonly int New = Old + 1;

    private readonly TemporaryFolder _folder = new();
    private readonly SweepStore _store;

    public OlderResultTests() => _store = SweepStore.OpenFile(_folder["sweep.db"]);

    public async ValueTask DisposeAsync()
    {
        await _store.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task AnOverlappingSweepComputesOnlyWhatIsMissingOrCrashed()
    {
        (SweepPlan first, _) = await RunAsync("{name: one, sweep: {omega0: [1, 2, 3]}}", Old, omega => omega switch
        {
            2 => Status.Unresolved,
            3 => throw new InvalidOperationException("a crash"),
            _ => Status.Dispersed,
        });

        (SweepPlan second, Tally tally) = await RunAsync("{name: two, sweep: {omega0: [4, 3, 2, 1]}}", New, _ => Status.Collapsed);

        Assert.Equal(
            [(New, Status.Collapsed), (New, Status.Collapsed), (Old, Status.Unresolved), (Old, Status.Dispersed)], await RowsAsync(second));
        Assert.Equal((2, 2), (tally.Computed, tally.Older[Old]));
        Assert.Equal([(Old, Status.Dispersed), (Old, Status.Unresolved), (Old, Status.Failed)], await RowsAsync(first));
    }

    [Fact]
    public async Task RecomputingARefinedSweepFindsTheNewThresholdAndLeavesTheOld()
    {
        const string Sweep = "{sweep: {omega0: [1, 2]}, refine: {column: status, resolution: 0.01}}";
        await RunAsync(Sweep, Old, omega => omega < 1.2 ? Status.Dispersed : Status.Collapsed);

        (SweepPlan kept, Tally tally) = await RunAsync(Sweep, New, Corrected);
        (SweepPlan recomputed, _) = await RunAsync(Sweep, New, Corrected, recompute: true);

        Assert.Equal((0, tally.Done), (tally.Computed, tally.Older[Old]));
        Assert.Equal(1.2, Assert.Single((await _store.RefineAsync(kept))!.Thresholds).Middle(0), 0.01);
        Assert.Equal(1.7, Assert.Single((await _store.RefineAsync(recomputed))!.Thresholds).Middle(0), 0.01);

        static Status Corrected(double omega) => omega < 1.7 ? Status.Dispersed : Status.Collapsed;
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 0)]
    public async Task AnInterruptedRecomputationLosesNothing(bool goesOn, int computed)
    {
        const string Sweep = "sweep: {omega0: [1, 2, 3]}";
        await RunAsync(Sweep, Old, _ => Status.Dispersed);
        SweepPlan cut = await StoreAsync(Sweep, New, recompute: true);
        var done = new SimulationResult(new Outcome(Status.Collapsed), 1) { Sequence = cut.Version.Sequence };
        await _store.Results.SaveAsync(cut.Valid(0).Key, done);

        (SweepPlan next, Tally tally) = await RunAsync(Sweep, New, _ => Status.Collapsed, recompute: goesOn);

        (int, Status) rest = goesOn ? (New, Status.Collapsed) : (Old, Status.Dispersed);
        Assert.Equal([(New, Status.Collapsed), rest, rest], await RowsAsync(next));
        Assert.Equal((computed, goesOn), (tally.Computed, next.Version == cut.Version));
    }

    private async Task<SweepPlan> StoreAsync(string sweep, int numerics, bool recompute) =>
        await _store.Sweeps.PlanAsync(await _store.Sweeps.AddAsync(Yaml.Plan(sweep) with { Numerics = numerics }, recompute));

    private async Task<(SweepPlan Plan, Tally Tally)> RunAsync(
        string sweep, int numerics, Func<double, Status> solve, bool recompute = false)
    {
        SweepPlan plan = await StoreAsync(sweep, numerics, recompute);
        var options = new SolverOptions(1) { SubstituteSolver = problem => new Outcome(solve(problem.Initial.Omega0)) };
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(_store, options);
        return (plan, (await silo.RunAsync(plan, _ => { }, TestContext.Current.CancellationToken)).Tally);
    }

    private async Task<List<(int Numerics, Status Status)>> RowsAsync(SweepPlan plan) =>
        await _store.ScanAsync(plan).Select(row => (row.Result.Numerics, row.Outcome.Status)).ToListAsync();
}
