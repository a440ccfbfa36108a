using MathNet.Numerics.Statistics;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Tests.Formulas;

public sealed class NoiseTests
{
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(3, 0, 0)]
    [InlineData(0.5, 0.5, -1)]
    public void OverTheSeedsItsCovarianceIsAGaussian(double x1, double x2, double x3)
    {
        (var here, var apart) = (new SpaceVector(0.3, 5, -2), new SpaceVector(x1, x2, x3));
        NoiseField[] fields = [.. Enumerable.Range(1, 4000).Select(seed => new NoiseField(seed))];

        Assert.Equal(0, fields.Select(field => field.At(here + apart)).Mean(), 0.06);
        Assert.Equal(Math.Exp(-apart.Dot(apart) / 2), fields.Select(field => field.At(here) * field.At(here + apart)).Mean(), 0.08);
    }

    [Fact]
    public void ItIsTheSameOnAnyMeshAndGivesTheExactLimits()
    {
        var problem = Examples.Disturbed("0.1*phi*(noise(7, 2*y) + i*noise(8, y))");

        Outcome automatic = problem.Solve(new() { ExactCheck = true });
        Outcome fine = problem.Solve(new() { Points = 4096 });

        Assert.NotEqual(1, automatic.Limits!.Omega, 1e-3);
        Assert.Equal(automatic.Exact!.Omega!.Value, automatic.Limits.Omega, 1e-6);
        Assert.Equal(automatic.Exact.Omega.Value, fine.Limits!.Omega, 1e-6);
    }
}
