using NlsSweep.Fixtures;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

public class SteadyStateTests
{
    /// <summary>The limits are Zakharov–Shabat eigenvalues, good to 1e-8. For a·sech y they are (1 + 2a)² (Satsuma and Yajima).</summary>
    [Theory]
    [InlineData("0", 1, 0, 1, 0)]
    [InlineData("0.2*exp(-y^2)", 1, 0, 1.71377185, 0)]
    [InlineData("0.2*exp(-y^2+1.5*i*y)", 1, 0, 1.47282457, 0.19776756)]
    [InlineData("0.3*exp(-4*y^2-2*i*y)", 4, 16, 5.70570730, 15.77349385)]
    [InlineData("0.3*sech(y)", 1, 0, 2.56, 0)]
    [InlineData("-0.3*phi", 1, 0, 0.16, 0)]
    [InlineData("-0.48*phi", 1, 0, 0.0016, 0)]
    public void TheLimitsAreWithinTheirErrors(string r0, double omega0, double v0, double omega, double velocity)
    {
        Problem problem = Disturbed(r0, omega0: omega0);
        AssertSteady((problem with { Initial = problem.Initial with { V0 = new(v0), D0 = new(-25) } }).Solve(), omega, velocity, 1e-6);
    }

    [Fact]
    public void AnotherCoefficientOnlyRescalesTheWave() => AssertSteady(Disturbed("0.3*phi", "0.37*rho").Solve(), 2.56, 0, 1e-6);

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-8)]
    public void TheToleranceIsMet(double tolerance) =>
        AssertSteady(Disturbed("0.05*phi").Solve(new() { Tolerance = tolerance }), 1.21, 0, tolerance);

    [Fact]
    public void ThePapersExampleHasItsShiftAndPhase()
    {
        Outcome outcome = Paper.Solve(new() { Tolerance = 1e-8 });

        // From an independent NumPy solver, to the digits shown.
        Assert.Equal(1.00123407, outcome.Limits!.Omega, 1.5e-8);
        Assert.Equal(1.135e-5, outcome.Limits.Shift.X1, 1e-7);
        Assert.Equal(1.00195, outcome.Limits.Phase, 5e-6);
    }

    /// <summary>A soliton this slow, were it at rest on the mesh, would feel the cells and never settle.</summary>
    [Fact]
    public void ACreepingSolitonSettlesAsSoonAsAnyOther()
    {
        Outcome outcome = Disturbed("0.04*exp(-y^2+0.1*i*y)").Solve();
        Assert.Equal(Status.Steady, outcome.Status);
        Assert.InRange(outcome.EndTime!.Value, 0, 60);
    }

    [Fact]
    public void APacketOnItsWayInIsWaitedFor()
    {
        Outcome outcome = Disturbed("0.1*exp(-(y-60)^2/16 - 0.5*i*y)").Solve(new() { Tolerance = 1e-4 });

        // The packet arrives at t = 60, and pulls the soliton towards itself as it passes.
        Assert.Equal(Status.Steady, outcome.Status);
        Assert.InRange(outcome.Limits!.Shift.X1, 0.01, 0.2);
    }

    /// <summary>The 'honesty' benchmark runs hundreds of these.</summary>
    [Fact]
    public void RandomProblemsAgreeWithTheirEigenvalues() => Assert.All(
        OneSolitonProblems.From(seed: 7).Take(24), known => AssertSteady(known.Problem.Solve(), known.Omega, known.Velocity, 1e-6));

    private static void AssertSteady(Outcome outcome, double omega, double velocity, double tolerance)
    {
        Assert.Equal((Status.Steady, null), (outcome.Status, outcome.Reason));
        Assert.InRange(outcome.Limits!.WorstError(), 0, tolerance);
        Assert.Equal(omega, outcome.Limits.Omega, outcome.Limits.OmegaError);
        Assert.Equal(velocity, outcome.Limits.Velocity.X1, outcome.Limits.VelocityError.X1);
        Assert.InRange(Math.Abs(outcome.Balance!.MassDrift), 0, 1e-9);
    }
}
