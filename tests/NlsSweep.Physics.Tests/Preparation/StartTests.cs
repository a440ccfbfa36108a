using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Preparation;

/// <summary>The dispersion, and the ways to start. Each expected value is a closed form.</summary>
public class StartTests
{
    [Fact]
    public void APulseUnderHalfTheLaplacianLeavesSatsumaAndYajimasSoliton()
    {
        Outcome outcome = Field("1.2*sech(x)*exp(0.3*i*x)", "rho", 0.5).Solve();

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(0.98, outcome.Limits!.Omega, Math.Min(1e-6, outcome.Limits.OmegaError));
        Assert.Equal(0.3, outcome.Limits.Velocity.X1, 1e-6);
        Assert.Equal(2.88, outcome.InitialMass!.Value, 1e-9);
        Assert.Equal(2.8, Assert.Single(outcome.FinalState!.Solitons).Mass, 2e-6);
    }

    /// <summary>A·sech(A(x − d − vt))·exp(i·v·x + i(A² − v²)t/2 + iγ) solves the equation with D = ½.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void FieldsAndCoordinatesAreInTheUsersUnitsWhetherOrNotTheSimulationIsShared(bool isShared)
    {
        const double Height = 1.3, Velocity = 0.8, Place = -2, Gamma = 0.4, Time = 3;
        Problem problem = Field("0", "rho", 0.5) with
        {
            Initial = new() { Omega0 = Height * Height / 2, V0 = new(Velocity), D0 = new(Place), Gamma0 = Gamma },
            Solver = new() { Until = Time },
            Record = new() { Fields = [Time], Every = Time },
        };

        Outcome outcome = isShared ? Symmetry.FromRest(problem, Symmetry.AtRest(problem).Solve()) : problem.Solve();

        Assert.Equal(Place + (Velocity * Time), outcome.End!.Position.X1, 1e-6);
        Assert.Equal(Gamma, outcome.End.Gamma!.Value, 1e-6);
        Assert.Equal(Velocity, outcome.Recording!.Trajectory[^1].Coordinates!.Velocity.X1, 1e-6);
        Assert.All(outcome.Recording.Fields[0].Cells(), cell =>
        {
            double phase = (Velocity * cell.X.X1) + (((Height * Height) - (Velocity * Velocity)) * Time / 2) + Gamma;
            Complex exact = Complex.FromPolarCoordinates(Height / Math.Cosh(Height * (cell.X.X1 - Place - (Velocity * Time))), phase);
            Assert.InRange((cell.U - exact).Magnitude + cell.R.Magnitude, 0, 2e-6);
        });
    }

    [Theory]
    [InlineData("sech(x - 40)*exp(i*x)", 0, 40)]
    [InlineData("sech(x - 40)*exp(i*x)", 7, 40)]
    [InlineData("sech(y - 40)*exp(i*y)", 7, 47)]
    public void AFieldInXStaysWhereItIsAndOneInYMovesWithD0(string u0, double d0, double shift)
    {
        Problem problem = Field(u0) with { Initial = new() { U0 = Formula.Parse(u0), D0 = new(d0), V0 = new(0.5) } };

        Outcome outcome = Symmetry.FromRest(problem, Symmetry.AtRest(problem).Solve());

        Assert.Equal(shift, outcome.Limits!.Shift.X1, 1e-5);
        Assert.Equal(2.5, outcome.Limits.Velocity.X1, 1e-6);
    }

    /// <summary>Under the linear equation exp(−x²) becomes exp(−x²/(1 + 4it))/√(1 + 4it).</summary>
    [Fact]
    public void AFieldNeedsNoSoliton()
    {
        Outcome timed = (Field("exp(-x^2)", "0") with { Record = new() { Fields = [2] } }).Solve(new() { Until = 2 });
        Outcome defocusing = Field("exp(-x^2)", "-2*rho").Solve();

        var spread = new Complex(1, 8);
        Assert.All(
            timed.Recording!.Fields[0].Cells().Where(cell => Math.Abs(cell.X.X1) < 12),
            cell => Assert.InRange((cell.U - (Complex.Exp(-cell.X.X1 * cell.X.X1 / spread) / Complex.Sqrt(spread))).Magnitude, 0, 1e-6));
        Assert.Equal((Status.Dispersed, 0), (defocusing.Status, defocusing.FinalState!.Solitons.Count));
    }

    /// <summary>A wave of the wave number k passes 2δ(x ± a) with the probability 1/|(1 + i/k)² + exp(4ika)/k²|².</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void ALinearPacketIsWeighedOnBothSidesOfTwoDeltas(double a)
    {
        Problem problem = Field("exp(-(x + 15)^2/16 + 3*i*x)", "0", potential: $"2*delta(x - {a}) + 2*delta(x + {a})");

        Outcome outcome = problem.Solve(new() { Tolerance = 1e-3 });

        double share = MathNet.Numerics.Integrate.OnClosedInterval(
            k => MathNet.Numerics.Distributions.Normal.PDF(3, 0.25, k)
                / Math.Pow((Complex.Pow(new(1, 1 / k), 2) + Complex.FromPolarCoordinates(1 / (k * k), 4 * k * a)).Magnitude, 2),
            1,
            5);
        Assert.Equal(share * outcome.InitialMass!.Value, outcome.Partition!.Value.Transmitted, outcome.PartitionError!.Value.Transmitted);
        Assert.InRange(outcome.PartitionError.Value.Transmitted, 0, 1e-3);
    }

    [Theory]
    [InlineData("2*rho", 2, 1.125)]
    [InlineData("log(rho)", 1, -0.4737526542565)]
    public void AMassChoosesTheSoliton(string beta, double dispersion, double omega)
    {
        Outcome outcome = (Field("0", beta, dispersion) with { Initial = new() { Mass = 3 } }).Solve();

        Assert.Equal(omega, outcome.Limits!.Omega, 1e-6);
    }

    /// <summary>
    /// In space the cubic-quintic law has a least mass, and above it an unstable soliton and a stable one. The mass is by shooting.
    /// </summary>
    [Fact]
    public void OfTwoSolitonsOfOneMassTheStableOneIsChosen()
    {
        var problem = new Problem
        {
            Model = new() { Dimension = 3, Beta = Formula.Parse("2*rho - 0.5*rho^2") },
            Initial = new() { Mass = 47.8257 },
        };

        Assert.Equal(0.5, Physics.Preparation.StandardForm.Of(problem).Initial.Omega0, 1e-5);
        Assert.Contains("no soliton of this beta has that mass", (problem with { Initial = new() { Mass = 5 } }).Solve().Reason);

        // A heavy one is a drop of density 3 and radius R, whose surface tension lowers ω by √6/(2R) from 3/2.
        double radius = Math.Cbrt(1e6 / (4 * Math.PI));
        Problem heavy = Physics.Preparation.StandardForm.Of(problem with { Initial = new() { Mass = 1e6 } });
        Assert.Equal(1.5 - (Math.Sqrt(6) / (2 * radius)), heavy.Initial.Omega0, 1e-3);
    }

    [Fact]
    public void TheGroundStateOfAWellIsSteady()
    {
        Outcome outcome = Ground("-sech(x)^2", "2*rho", 1, mass: 1).Solve();

        Assert.Equal((Status.Steady, Fate.Trapped), (outcome.Status, outcome.FinalState!.Fate));
        Assert.Equal(1, outcome.Limits!.Omega, Math.Min(1e-6, outcome.Limits.OmegaError));
    }

    /// <summary>By Kohn's theorem, whatever β is.</summary>
    [Theory]
    [InlineData("-rho", 10)]
    [InlineData("rho", 1)]
    public void ADisplacedGroundStateSwingsAtTheTrapsFrequency(string beta, double mass)
    {
        Oscillation swing = Ground("0.5*(0.7*x)^2", beta, 0.5, mass, d0: 1).Solve(new() { Tolerance = 1e-4 }).Oscillation!;

        Assert.True(swing.Sloshes);
        Assert.Equal(0.7, swing.Frequency, Math.Min(1e-3, swing.FrequencyError));
        Assert.Equal(1, swing.Amplitude, swing.AmplitudeError);
    }

    /// <summary>Under β = 3ρ² every soliton has the mass π/2, and a trap holds any less.</summary>
    [Fact]
    public void AboveTheCriticalMassTheRowSaysThatThereIsNoGroundState()
    {
        Outcome below = Ground("x^2", "3*rho^2", 1, mass: 1.57).Solve(new() { Until = 1e-4, Tolerance = 1e-2 });
        Outcome outcome = Ground("x^2", "3*rho^2", 1, mass: 1.58).Solve();
        Outcome justBelow = Ground("x^2", "3*rho^2", 1, mass: 1.5706).Solve(new() { Until = 1e-4, Tolerance = 1e-2 });

        Assert.Equal((Status.Finished, Status.Failed), (below.Status, outcome.Status));
        Assert.NotEqual(Status.Failed, justBelow.Status);
        Assert.StartsWith("no ground state exists", outcome.Reason);
    }

    [Fact]
    public void AStartThatDoesNotFitItsClosedBoxSaysSo()
    {
        SolverSettings box = new() { Until = 1, Boundary = Boundary.Periodic, HalfWidth = 2 };

        Assert.Contains("reaches the edge", Ground("-sech(x)^2", "2*rho", 1, mass: 1).Solve(box).Reason);
        Assert.Contains("differs at the two ends", Field("exp(0.3*i*x)").Solve(box).Reason);
    }

    /// <summary>A·exp(−x²/2) has ω = 2·log A − 1.</summary>
    [Theory]
    [InlineData(0.2)]
    [InlineData(3)]
    public void TheLogarithmicSolitonIsSteadyAtAnyFrequency(double height)
    {
        double omega = (2 * Math.Log(height)) - 1;

        Outcome[] outcomes = [Field($"{height}*exp(-x^2/2)", "log(rho)").Solve(), Disturbed("0", "ln(rho)", omega).Solve()];

        Assert.All(outcomes, outcome => Assert.Equal(omega, outcome.Limits!.Omega, Math.Min(1e-6, outcome.Limits.OmegaError)));
        Assert.All(outcomes, outcome => Assert.Equal(height * height * Math.Sqrt(Math.PI), outcome.InitialMass!.Value, 1e-8));
    }

    private static Problem Ground(string potential, string beta, double dispersion, double mass, double d0 = 0) =>
        Field("0", beta, dispersion, potential) with { Initial = new() { State = InitialProfile.Ground, Mass = mass, D0 = new(d0) } };
}
