using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Tests;

public sealed class PointSetTests
{
    private const string Uses = "initial: {r0: a*exp(i*k*y - y^2)}\n";

    [Theory]
    [InlineData("sweep: {together: {a: [1, 2, 3], k: {from: 0, to: 1, count: 3}}}", "1 0; 2 0.5; 3 1")]
    [InlineData("sweep: {together: {a: [1, 2], k: [5, 5]}, v0: [0, 9]}", "1 5 0; 1 5 9; 2 5 0; 2 5 9")]
    [InlineData("sweep: {a: [0.1, 0.2], k: [0.1, 0.2]}\nwhere: a + k <= 0.3", "0.1 0.1; 0.1 0.2; 0.2 0.1")]
    [InlineData("sweep: {a: [1, 2, 3], k: [0, 1], where: 1 < a < 3 or not (k == 0 and a != 1)}", "1 0; 1 1; 2 0; 2 1; 3 1")]
    [InlineData("sweep: {a: [1, 2, 3], k: [0, 1], where: (a + 1)*k >= 3}", "2 1; 3 1")]
    public void ThePointsAreThoseAskedFor(string sweep, string expected)
    {
        SweepPlan plan = Yaml.Plan(Uses + sweep);
        double[][] points = Points(plan);

        Assert.Equal(expected, string.Join("; ", points.Select(values => string.Join(' ', values))));
        Assert.Equal(points.Length, plan.Count);
    }

    /// <summary>Points 100 and 1000 of SciPy's unscrambled Sobol sequence, times 1024.</summary>
    [Theory]
    [InlineData(100, "424 264 792 744 904 760 24 488 648 712 472 696 488 872 328 504")]
    [InlineData(1000, "225 99 531 693 287 929 47 921 513 71 87 261 165 393 147 379")]
    public void SobolsSequenceIsThePublishedOne(int index, string expected) =>
        Assert.Equal(expected, string.Join(' ', Enumerable.Range(0, 16).Select(axis => 1024 * Designs.Sobol(axis, 0)(index))));

    [Theory]
    [InlineData("sobol", true)]
    [InlineData("latin", true)]
    [InlineData("random", false)]
    public void ASampleFollowsItsSeedAndFillsItsRanges(string method, bool isStratified)
    {
        double[][] points = Sample(1);

        Assert.Equal(points, Sample(1));
        Assert.NotEqual(points, Sample(2));
        Assert.All(points, point => Assert.True(point is [> 0 and < 64, > 1 and < 1e4]));
        Assert.Equal(isStratified, points.Select(point => (int)point[0]).Distinct().Count() == 64);
        Assert.Equal(isStratified, points.Select(point => (int)(16 * Math.Log10(point[1]))).Distinct().Count() == 64);

        double[][] Sample(int seed) => Points(Yaml.Plan(
            Uses
                + $"sweep: {{sample: {{method: {method}, count: 64, seed: {seed}, "
                + "a: {from: 0, to: 64}, k: {from: 1, to: 1e4, scale: log}}}"));
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("model: {potential: sech(x)}", 24)]
    [InlineData("solver: {frame: fixed}", 24)]
    public void OnlyInFreeSpaceDoPointsShareSimulations(string more, int simulations)
    {
        SweepPlan plan = Yaml.Plan($"{more}\ninitial: {{r0: a*phi}}\nsweep: {{v0: [0, 1, 2], a: [1, 2], d0: [0, 5], gamma0: [0, 1]}}");

        Assert.Equal(simulations, Enumerable.Range(0, 24).Select(index => plan.Valid(index).Key).Distinct().Count());
        Assert.Equal(simulations, plan.Count / plan.PointsPerSimulation);
    }

    [Theory]
    [InlineData("sweep: {together: {a: [1, 2], k: [1, 2, 3]}}", "'a' has 2 values and 'k' 3")]
    [InlineData("sweep: {a: [1], together: {a: [1], k: [1]}}", "already given")]
    [InlineData("sweep: {sample: {a: {from: 0, to: 1}, k: {from: 0, to: 1}}}", "needs a count")]
    [InlineData("sweep: {sample: {method: sobel, count: 4, a: {from: 0, to: 1}, k: [1]}}", "Did you mean 'sobol'?")]
    [InlineData("sweep: {a: [1], k: [1]}\nwhere: a > 1", "no point meets")]
    [InlineData("sweep: {a: [1], k: [1]}\nwhere: a - 1", "a comparison is missing")]
    [InlineData("sweep: {a: [1, 2], k: [1, 3, 2]}\nrefine: {column: v_inf, budget: 40}", "rise or fall")]
    [InlineData("sweep: {a: [1, 2], k: [1, 2]}\nrefine: {column: vinf, budget: 40}", "Did you mean 'v_inf'?")]
    [InlineData("sweep: {a: [1, 2], k: [1, 2]}\nrefine: {column: v_inf, budget: 4}", "leaves nothing of the budget")]
    [InlineData("sweep: {a: [1, 2], k: [1, 2]}\nrefine: {column: v_inf, resolution: 1e-12}", "too fine")]
    [InlineData("sweep: {a: [1, 2], k: [1, 2]}\nensemble: seed", "no axis is named 'seed'")]
    [InlineData("sweep: {a: [1, 2], k: [1, 2]}\nensemble: {over: a, quantiles: [5, 95]}", "shares from 0 to 1")]
    public void AMistakeIsNamed(string sweep, string message)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = Yaml.Read(Uses + sweep);

        Assert.Null(plan);
        Assert.Contains(message, string.Join('\n', messages));
    }

    private static double[][] Points(SweepPlan plan) =>
        [.. Enumerable.Range(0, (int)plan.Grid.Count).Select(index => plan[index]).OfType<Point.Valid>().Select(point => point.Values)];
}
