using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Outcomes;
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
        Assert.True(SpinWait.SpinUntil(() => Work() > rested + 0.02, TimeSpan.FromMinutes(1)));

        static double Work()
        {
            Thread.SpinWait(100_000);
            return ThreadClock.Seconds;
        }
    }

    [Fact]
    public async Task AnEstimateScalesItsSampleToTheSimulationsOfTheSweep()
    {
        SweepPlan plan = Yaml.Plan("""
            solver: {until: 1, half_width: 16, points: 128, dt: 0.05}
            initial: {r0: a*exp(-y^2)}
            sweep: {omega0: [-1, 1], a: {from: 0.01, to: 0.1, count: 500}, v0: [0, 1, 2]}
            """);

        SweepEstimate estimate = await SweepEstimate.MeasureAsync(plan, slots: 2, TimeSpan.FromMinutes(1));

        double[] costs = [.. estimate.Rows.Where(row => row.Outcome.Status == Status.Finished).Select(row => row.Result.CpuSeconds)];
        Assert.Equal((32, 16, 0), (estimate.Rows.Count, costs.Length, estimate.CutShort));
        Assert.Equal(500 * costs.Average(), estimate.CpuSeconds, tolerance: 1e-9);
        Assert.Equal(estimate.CpuSeconds / 2, estimate.Seconds);
    }

    [Fact]
    public async Task AnEstimateOfAnEndlessSimulationStopsAtItsLimit()
    {
        SweepPlan plan = Yaml.Plan("solver: {until: 1e7, half_width: 16, points: 128, dt: 0.05}");

        SweepEstimate estimate = await SweepEstimate.MeasureAsync(plan, slots: 2, TimeSpan.FromSeconds(2));

        Assert.Equal((0, 1), (estimate.Rows.Count, estimate.CutShort));
        Assert.Equal(estimate.CpuSeconds, estimate.Seconds);
    }
}
