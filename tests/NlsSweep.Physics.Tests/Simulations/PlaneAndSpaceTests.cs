using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

/// <summary>The radial grids, the box with a matched layer and the box with an absorbing one share no transform and no boundary.</summary>
public class PlaneAndSpaceTests
{
    private const string Law = "2*rho - 0.5*rho^2";

    private static readonly Problem Disc = Disturbed("0.1*exp(-y1^2 - y2^2)", Law, 0.5, dimension: 2);
    private static readonly Problem Ball = Disturbed("0.1*exp(-y1^2 - y2^2 - y3^2)", Law, 0.5, dimension: 3);

    /// <summary>The value is from an independent solver for r·u on the line.</summary>
    [Fact]
    public void ARadialKickInSpaceSettlesToItsKnownFrequency()
    {
        Outcome outcome = Ball.Solve();

        Assert.Equal((Status.Steady, RadialSymmetry.Note), (outcome.Status, outcome.Note));
        Assert.InRange(Math.Abs(outcome.Limits!.Omega - 0.51363018), 0, outcome.Limits.OmegaError);
        Assert.InRange(outcome.Limits.OmegaError, 0, 1e-6);
    }

    [Fact]
    public void InThePlaneTheReducedAndTheFullSteadyStateAgree()
    {
        (Outcome reduced, Outcome full) = Both(Disc, new() { Tolerance = 1e-4 });

        Assert.Equal(reduced.Limits!.Omega, full.Limits!.Omega, reduced.Limits.OmegaError + full.Limits.OmegaError);
        Assert.Equal(reduced.Balance!.RadiatedMass!.Value, full.Balance!.RadiatedMass!.Value, 1e-3);
    }

    [Theory]
    [InlineData(2, "0", "0", 1e-5)]
    [InlineData(2, "-0.3*exp(-(x1^2 + x2^2)/4)*(1 + t)", "0.02*rho", 1e-4)]
    [InlineData(3, "0", "0", 1e-2)]
    public void TheReducedAndTheFullTimedRunAgree(int dimension, string potential, string loss, double tolerance)
    {
        Problem free = dimension == 2 ? Disc : Ball;
        Model model = free.Model with { Potential = Formula.Parse(potential), Loss = Formula.Parse(loss) };

        (Outcome reduced, Outcome full) = Both(free with { Model = model }, new() { Until = 0.5, Tolerance = tolerance });

        Assert.Equal(reduced.End!.Omega, full.End!.Omega, reduced.EndError!.Value + full.EndError!.Value);
        Assert.Equal(reduced.End.Gamma!.Value, full.End.Gamma!.Value, reduced.EndError.Value + full.EndError.Value);
    }

    /// <summary>The soliton is three wide. The values are from a separate solver with finite differences in the radius.</summary>
    [Theory]
    [InlineData("exp(-(y1^2 + y2^2)/0.04)", 1, 0.100585582, 23.991171)]
    [InlineData("0.3*exp(-(sqrt(y1^2 + y2^2) - 1.3)^2/0.01)", 0.1, 0.1018846, 24.4426)]
    public void ASpikeOrARingBetweenTheFirstShellsIsFound(string r0, double until, double omega, double mass)
    {
        Outcome outcome = Disturbed(r0, "rho - rho^2", 0.1, 2).Solve(new() { Until = until, Tolerance = 1e-4 });

        Assert.Equal(mass, outcome.InitialMass!.Value, 1e-4);
        Assert.Equal(omega, outcome.End!.Omega, outcome.EndError!.Value);
    }

    /// <summary>The value is from the same separate solver, run to t = 10,000.</summary>
    [Theory]
    [InlineData(1e-5)]
    [InlineData(3e-6)]
    public void TheErrorAllowsForSlowWavesInThePlane(double tolerance)
    {
        Limits limits =
            Disturbed("phi*(exp(0.02*i*(y1^2 + y2^2)) - 1)", "rho - rho^2", 0.1, 2).Solve(new() { Tolerance = tolerance }).Limits!;

        Assert.Equal(0.0851357, limits.Omega, limits.OmegaError);
    }

    /// <summary>The rates are from the eigenvalues of L₋L₊ by finite differences, on a radius of 600.</summary>
    [Theory]
    [InlineData(2, 0.3, 0.179)]
    [InlineData(2, 0.44, 0.082)]
    [InlineData(2, 0.52, 0.020)]
    [InlineData(2, 0.6, 0)]
    [InlineData(3, 0.5, 0)]
    public void ShootingFindsTheRadialInternalModes(int dimension, double omega, double rate)
    {
        var equation = Equation.For(Disturbed("0", Law, omega, dimension).Model, omega);

        Assert.Equal(rate, InternalModes.LeastDecayRate(equation, omega) ?? 0, 0.2 * rate);
    }

    /// <summary>The first soliton's mode would show after some hundreds of time units, and the second's after thousands.</summary>
    [Theory]
    [InlineData(0.43, Status.Unsettled)]
    [InlineData(0.48, Status.Steady)]
    public void AModeThatLooksLikeRadiationIsWaitedForOrNoted(double omega0, Status status)
    {
        Outcome outcome = Disturbed("0.04*exp(-y1^2 - y2^2)", Law, omega0, 2).Solve(new() { Tolerance = 1e-3, MaxTime = 200 });

        Assert.Equal(status, outcome.Status);
        Assert.Matches("internal mode|still breathes", outcome.Reason + outcome.Note);
    }

    /// <summary>Under the cubic law in the plane, more than the soliton's mass with negative energy must blow up (Glassey, 1977).</summary>
    [Theory]
    [InlineData(2, "0.2*phi", Status.Collapsed)]
    [InlineData(3, "0.1*phi", Status.Collapsed)]
    [InlineData(2, "-0.3*phi", Status.Dispersed)]
    [InlineData(3, "-0.3*phi", Status.Dispersed)]
    public void ARadialWaveCollapsesOrDisperses(int dimension, string r0, Status status) =>
        Assert.Equal(status, Disturbed(r0, dimension: dimension).Solve(new() { Tolerance = 1e-3 }).Status);

    /// <summary>
    /// A little more than an unstable soliton collapses, however little. The passes' own errors may push it the other way.
    /// </summary>
    [Theory]
    [InlineData(3, "rho")]
    [InlineData(2, "rho^1.5")]
    public void TheErrorOfAPassDoesNotDecideAFate(int dimension, string beta) => Assert.Contains(
        Disturbed("1e-7*phi", beta, 1, dimension).Solve(new() { Tolerance = 1e-4 }).Status,
        (Status[])[Status.Collapsed, Status.Unresolved]);

    /// <summary>The Townes soliton of β = ρ has the mass 11.7008965.</summary>
    [Fact]
    public void AllOfADispersedWaveIsRadiation()
    {
        Balance balance = Disturbed("-0.05*phi", "rho", 1, 2).Solve(new() { Tolerance = 1e-4 }).Balance!;

        Assert.Equal(0.95 * 0.95 * 11.7008965, balance.RadiatedMass!.Value, balance.RadiatedMassError!.Value);
    }

    /// <summary>It stops just short of blowing up. A uniform loss takes 1 − exp(−2Γt) of the mass, that of the far shell too.</summary>
    [Fact]
    public void ARunThatEndsJustBeforeACollapseKeepsAllItsMass()
    {
        Problem line = Field("3*exp(-(y1^2 + y2^2 + y3^2)/2) + 0.1*exp(-(sqrt(y1^2 + y2^2 + y3^2) - 12)^2)", "rho");
        Problem problem = line with { Model = line.Model with { Dimension = 3, Loss = Formula.Parse("0.1") } };

        Outcome outcome = problem.Solve(new() { Until = 0.205, Tolerance = 1e-3 });

        Assert.Equal(Status.Finished, outcome.Status);
        Assert.Equal(outcome.InitialMass!.Value * (1 - Math.Exp(-0.041)), outcome.Balance!.LostMass!.Value, 1e-4);
    }

    /// <summary>This kick only boosts the soliton, by twice its wave number, so the matched box must steer after it.</summary>
    [Fact]
    public void AMatchedBoxFollowsAKickedSoliton()
    {
        Limits limits = Disturbed("(exp(i*(0.15*y1 - 0.1*y2)) - 1)*phi", Law, 0.5, 2).Solve(new() { Tolerance = 1e-4 }).Limits!;

        Assert.Equal(0.5, limits.Omega, limits.OmegaError);
        Assert.Equal(0.3, limits.Velocity.X1, limits.VelocityError.X1);
        Assert.Equal(-0.2, limits.Velocity.X2, limits.VelocityError.X2);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void TheNumbersAreTheSameOnAnyNumberOfThreads(int dimension, bool isTimed)
    {
        Problem problem = Disturbed("0.05*(i*y1 + y2)*phi", Law, 0.5, dimension) with
        {
            Solver = isTimed ? new() { Until = 0.2, Dt = 0.05, Points = dimension == 2 ? 128 : 40, HalfWidth = 12 } : new() { MaxTime = 2 },
        };
        Outcome alone = problem.Solve();
        using var team = new ThreadTeam { Size = 3 };

        Assert.Equal(alone, problem.Solve());
        Assert.NotNull(alone.End);
    }

    private static (Outcome Reduced, Outcome Full) Both(Problem problem, SolverSettings solver)
    {
        (Outcome reduced, Outcome full) = (problem.Solve(solver), problem.Solve(solver with { Symmetry = SymmetryUse.None }));
        Assert.Contains(RadialSymmetry.Note, reduced.Note);
        Assert.DoesNotContain(RadialSymmetry.Note, full.Note ?? "");
        Assert.All([reduced, full], outcome => Assert.Equal(solver.Until is null ? Status.Steady : Status.Finished, outcome.Status));
        return (reduced, full);
    }
}
