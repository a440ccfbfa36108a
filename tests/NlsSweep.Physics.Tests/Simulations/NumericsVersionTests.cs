using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Simulations;

/// <summary>
/// Stored results are reused by the version of the numerics, so the numbers must not change while it stays. These are not true values,
/// but what this version computes. After a change, add a line to <see cref="NumericsVersion"/> and put the new numbers here.
/// </summary>
/// <remarks>
/// The tolerances are loose, so that any change of grid, step or end time moves a number far more than another processor's rounding.
/// </remarks>
public class NumericsVersionTests
{
    private const int Version = 4;

    private static readonly SolverSettings Loose = new() { Tolerance = 1e-3 };

    private static readonly Dictionary<string, Problem> Problems = new()
    {
        ["kick"] = Disturbed("0.2*exp(-y^2+1.5*i*y)") with { Solver = Loose },
        ["saturable"] = Disturbed("0.1*y*phi*i + 0.01*phi", "rho/(1+rho)", 0.3) with { Solver = Loose },
        ["split pulse"] = Disturbed("(1.7*exp(1.3*i*tanh(2*y))-1)*phi") with { Solver = Loose },
        ["barrier"] = Fired("8*exp(-4*x^2)", new(5.5), new(-15)) with { Solver = Loose },
        ["sifp"] = Paper with { Solver = Loose with { Method = Method.Sifp, Until = 2 } },
        ["plane"] = Disturbed("0.1*y1*phi", "rho/(1+rho)", 0.3, dimension: 2) with { Solver = Loose with { Until = 3 } },
        ["radial"] = Disturbed("0.02*phi", "2*rho - rho^2/2", 0.5, dimension: 3) with { Solver = Loose },
        ["matched"] = Disturbed("0.02*i*y1*phi", "2*rho - rho^2/2", 0.5, dimension: 2) with { Solver = Loose },
    };

    [Theory]
    [InlineData("kick", 203, 1.472846559929, 0.197767810492)]
    [InlineData("saturable", 126, 0.312261152125, 0.191856474173)]
    [InlineData("split pulse", 980, 4.814310762759, 2.891565855118)]
    [InlineData("barrier", 1221, 0.324712237102, 5.717759005200)]
    [InlineData("sifp", 427, 1.001176048841, 0.499998990979)]
    [InlineData("plane", 38, 0.306480404485, 0.000015125354)]
    [InlineData("radial", 672, 0.518927558084, 0.000000000000)]
    [InlineData("matched", 432, 0.500579829093, 0.039978486904)]
    public void TheNumbersChangeOnlyWithTheVersion(string name, long steps, double omega, double velocity)
    {
        Outcome outcome = Problems[name].Solve();

        Assert.Equal(Version, NumericsVersion.Current);
        (double foundOmega, double foundVelocity) =
            (outcome.Limits?.Omega ?? outcome.End!.Omega, (outcome.Limits?.Velocity ?? outcome.End!.Velocity).X1);
        Assert.True(
            outcome.Steps == steps && Math.Abs(foundOmega - omega) < 1e-10 && Math.Abs(foundVelocity - velocity) < 1e-10,
            $"The numbers are now (\"{name}\", {outcome.Steps}, {foundOmega:F12}, {foundVelocity:F12}).");
    }
}
