using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

public class AnyBetaTests
{
    private const string Kick = "0.1*exp(-y^2+i*y)";

    /// <summary>The limits are from an independent direct solve to t = 120, good to 1e-7.</summary>
    [Theory]
    [InlineData("2*rho-0.5*rho^2", 0)]
    [InlineData("2*rho-0.5*rho^2-3", -3)]
    public void TheCubicQuinticSolitonSettles(string beta, double betaAtZero)
    {
        Outcome outcome = Disturbed(Kick, beta, 1 + betaAtZero).Solve();
        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(1.09110376 + betaAtZero, outcome.Limits!.Omega, outcome.Limits.OmegaError);
        Assert.Equal(0.05116723, outcome.Limits.Velocity.X1, outcome.Limits.VelocityError.X1);
        Assert.InRange(Math.Abs(outcome.Balance!.EnergyDrift), 0, 1e-7);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-4)]
    public void AnInternalModeIsNotSteady(double tolerance)
    {
        Outcome outcome = Disturbed(Kick, "2*rho+0.5*rho^2").Solve(new() { Tolerance = tolerance });
        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.InRange(outcome.Limits!.OmegaError, 0.004, 0.05);
    }

    /// <summary>ω is from an independent NumPy solver, with the replaced conditions.</summary>
    [Theory]
    [InlineData(0.5, 1.001483)]
    [InlineData(1, 1.003228)]
    public void ThePapersExampleInThePlaneUsesTheReplacedConditions(double time, double omega)
    {
        Problem problem = Disturbed("0.2*y1*exp(-y1^2-y2^2)", dimension: 2);
        Outcome outcome = (problem with { Initial = problem.Initial with { V0 = new(1), Gamma0 = 0.5, Orthogonalize = true } })
            .Solve(new() { Until = time });
        Assert.Equal(omega, outcome.End!.Omega, 1e-5);
        Assert.Contains("mass-critical", outcome.Note);
    }

    /// <summary>A cubic wave in the plane with less than the soliton's mass must spread (Weinstein).</summary>
    [Theory]
    [InlineData("-0.1*phi", "Dispersed")]
    [InlineData("0.1*phi", "Collapsed")]
    public void TheTownesSolitonIsAThreshold(string r0, string status) =>
        Assert.Equal(status, Disturbed(r0, dimension: 2).Solve(new() { Tolerance = 1e-4 }).Status.ToString());

    [Fact]
    [LongTest]
    public void InThePlaneALargerFinerGridGivesTheSameLimits()
    {
        Problem problem = Disturbed("0.1*exp(-y1^2 - y2^2 + i*(0.8*y1 - 0.6*y2))", "2*rho - 0.5*rho^2", 0.5, dimension: 2);
        Outcome automatic = problem.Solve(new() { Tolerance = 1e-5 });
        (double halfWidth, int points, double dt, _) = automatic.Used!;
        Outcome finer = problem.Solve(new() { Tolerance = 1e-5, HalfWidth = 1.5 * halfWidth, Points = 2 * points, Dt = dt / 1.5 });

        Assert.Equal((Status.Steady, Status.Steady), (automatic.Status, finer.Status));
        Assert.Equal(finer.Limits!.Omega, automatic.Limits!.Omega, automatic.Limits.OmegaError);
        Assert.InRange((finer.Limits.Velocity - automatic.Limits.Velocity).Largest(), 0, automatic.Limits.VelocityError.X1);
    }

    [Fact]
    public void TheExactCheckGivesTheEigenvalue()
    {
        Problem problem = Disturbed("0.4*exp(-y^2+1.5*i*y)", "rho/2");
        ExactLimits exact = (problem with { Initial = problem.Initial with { V0 = new(2) } }).Solve(new() { ExactCheck = true }).Exact!;
        Assert.Equal(1, exact.Solitons);
        Assert.Equal(1.47282457, exact.Omega!.Value, 1e-8);
        Assert.Equal(2.19776756, exact.Velocity!.Value, 1e-8);
        Assert.Equal(new ExactLimits(0, null, null), Disturbed("-0.6*phi").Solve(new() { ExactCheck = true }).Exact);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1e4)]
    public void AConstantInBetaChangesNeitherTheErrorNorTheWork(double offset)
    {
        var solver = new SolverSettings { Until = 1 };
        Outcome plain = Disturbed("0.01*y*exp(-y^2)", "2*rho + 1", 2).Solve(solver);
        Outcome shifted = Disturbed("0.01*y*exp(-y^2)", $"2*rho + {offset}", 1 + offset).Solve(solver);

        Assert.Equal(plain.End!.Omega - 1, shifted.End!.Omega - offset, 1e-9);
        Assert.Equal(plain.EndError!.Value, shifted.EndError!.Value, 1e-9);
        Assert.Equal(1, (double)shifted.Steps / plain.Steps, 0.1);
    }
}
