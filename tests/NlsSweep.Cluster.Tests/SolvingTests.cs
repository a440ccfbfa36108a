using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Tests;

public sealed class SolvingTests
{
    [Fact]
    public void TheThreadClockCountsWorkAndNotSleep()
    {
        double start = ThreadClock.Seconds;
        Thread.Sleep(500);
        double rested = ThreadClock.Seconds;

        Assert.InRange(rested - start, 0, 0.25);
        Assert.True(SpinWait.SpinUntil(() => Work() > rested + 0.02, Wait.Deadline));

        static double Work()
        {
            Thread.SpinWait(100_000);
            return ThreadClock.Seconds;
        }
    }

    /// <summary>
    /// Seconds differ from run to run and steps do not, so the estimate is turned into steps at its own sample's speed, and held
    /// against those that the whole sweep takes in a silo. The longest simulations take ten times the steps of the shortest.
    /// </summary>
    [Theory]
    [InlineData("omega0: [1]")]
    [InlineData("omega0: [-1, 1]")]
    [InlineData("omega0: [1], v0: [0, 1, 2]")]
    public async Task AnEstimateForetellsTheWorkOfTheWholeSweep(string moreAxes)
    {
        SweepPlan plan = Yaml.Plan($$"""
            solver: {until: 0.05*n, half_width: 16, points: 128, dt: 0.05}
            sweep: { {{moreAxes}}, n: {from: 20, to: 200, step: 1} }
            """);
        using var folder = new TemporaryFolder();
        await using SweepStore store = SweepStore.OpenFile(folder["sweep.db"]);
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store, new SolverOptions(2));
        await silo.RunAsync(plan, _ => { }, CancellationToken.None).WaitAsync(Wait.Deadline, TestContext.Current.CancellationToken);
        var stored = await store.Results.FindAsync(
            Enumerable.Range(0, (int)plan.Count).Select(index => plan[index]).OfType<Point.Valid>().Select(point => point.Key).Distinct());

        SweepEstimate estimate = await SweepEstimate.MeasureAsync(plan, slots: 2, Wait.Deadline);

        double stepsPerSecond = estimate.Rows.Sum(row => row.Outcome.Steps) / estimate.Rows.Sum(row => row.Result.CpuSeconds);
        Assert.Equal(1, estimate.CpuSeconds * stepsPerSecond / stored.Values.Sum(result => result.Outcome.Steps), 0.1);
        Assert.Equal((32, 0), (estimate.Rows.Count, estimate.CutShort));
    }

    /// <summary>A simulation cannot be shared out, so with more slots than simulations the longest one sets the time.</summary>
    [Fact]
    public async Task MoreSlotsShortenAnEstimateOnlyWhileEachHasASimulation()
    {
        const string Solver = "solver: {until: 1, half_width: 16, points: 128, dt: 0.05}";
        SweepPlan many = Yaml.Plan($"{Solver}\nsweep: {{omega0: {{from: 1, to: 1.2, count: 100000}}}}");

        SweepEstimate[] estimates = await Task.WhenAll(
            SweepEstimate.MeasureAsync(many, slots: 3, Wait.Deadline),
            SweepEstimate.MeasureAsync(Yaml.Plan(Solver), slots: 3, Wait.Deadline));

        Assert.Equal(3, estimates[0].CpuSeconds / estimates[0].Seconds, 1e-9);
        Assert.Equal(1, estimates[1].CpuSeconds / estimates[1].Seconds, 1e-9);
    }

    [Fact]
    public async Task AnEstimateOfAnEndlessSimulationStopsAtItsLimit()
    {
        SweepPlan plan = Yaml.Plan("solver: {until: 1e9, half_width: 16, points: 128, dt: 0.05, boundary: periodic}");
        (SweepEstimate estimate, TimeSpan limit) = (null!, TimeSpan.FromSeconds(0.25));

        // On a busy machine the simulation may not have begun within a short limit.
        await Wait.UntilAsync(async () => (estimate = await SweepEstimate.MeasureAsync(plan, slots: 2, limit *= 2)).CutShort > 0)
            .WaitAsync(Wait.Deadline, TestContext.Current.CancellationToken);

        Assert.Equal((0, 1), (estimate.Rows.Count, estimate.CutShort));
        Assert.True(estimate.Seconds > 0, "The time that it ran is a lower bound, and must be counted.");
    }
}
