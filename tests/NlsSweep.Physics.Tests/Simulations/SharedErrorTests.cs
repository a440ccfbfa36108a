using System.Numerics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

/// <summary>Problems on which the passes once shared an error, so that their distance did not show it.</summary>
public class SharedErrorTests
{
    /// <summary>The odd part keeps the data from being exactly even. It moves v by less than itself.</summary>
    [Theory]
    [InlineData("2*rho/(1 + 0.1*rho)", "0.2*phi")]
    [InlineData("2*rho - 0.1*rho^2", "0.25*phi + 1e-9*y*exp(-y^2)")]
    public void AnEvenKickLeavesTheSolitonAtRest(string beta, string r0)
    {
        Outcome outcome = Disturbed(r0, beta).Solve();

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.InRange(Math.Abs(outcome.Limits!.Velocity.X1), 0, outcome.Limits.VelocityError.X1 / 3);
    }

    /// <summary>The velocity is that of the Zakharov–Shabat eigenvalues.</summary>
    [Fact]
    public void TheSolitonsOfAChirpedPulseLieWithinTheirErrors()
    {
        Outcome outcome = Disturbed("2*exp(-y^6/2 - 3.5i*y^2) - phi").Solve(new() { Tolerance = 1e-3 });

        Assert.Equal((Status.Steady, 2), (outcome.Status, outcome.FinalState!.Solitons.Count));
        Assert.All(
            outcome.FinalState.Solitons.Select(soliton => soliton.Limits).Append(outcome.Limits!),
            limits => Assert.Equal(4.92906683, Math.Abs(limits.Velocity.X1), limits.VelocityError.X1));
    }

    /// <summary>Beyond a step the window cannot take on the soliton's speed. Its mass must survive the whole run all the same.</summary>
    [Fact]
    public void TheWindowKeepsUpWithASolitonBeyondAStep()
    {
        Outcome outcome = Fired("-16*(1 + tanh(1.6*x))/2", new(6.75), new(-13)).Solve(new() { Tolerance = 1e-3 });

        // v²/4 + V is conserved, but for the little that is radiated.
        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(Math.Sqrt((6.75 * 6.75) + (4 * 16)), outcome.Limits!.Velocity.X1, 0.02);
        Assert.InRange(outcome.Balance!.SolitonMass!.Value, 1.8, 2);
    }

    /// <summary>
    /// Satsuma and Yajima's breather from 2·sech x. Its intervals are so short that two passes could take the same steps.
    /// </summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-5)]
    [InlineData(1e-7)]
    public void EveryRecordedFieldLiesWithinItsError(double tolerance)
    {
        Problem problem = Disturbed("phi") with { Record = new() { Fields = [0.02, 0.05, 0.4, 0.7] } };

        Outcome outcome = problem.Solve(new() { Until = 0.7, Tolerance = tolerance });

        Assert.Equal(Status.Finished, outcome.Status);
        Assert.InRange(outcome.EndError!.Value, 0, tolerance);
        Assert.Equal(4, outcome.Recording!.Fields.Length);
        Assert.All(outcome.Recording.Fields, field =>
        {
            Assert.InRange(field.Error!.Value.Inner, 0, outcome.EndError.Value);
            Assert.All(field.Cells(), cell =>
                Assert.InRange((cell.U - Breather(cell.X.X1, field.Time)).Magnitude, 0, field.ErrorAt(cell.X)!.Value));
        });

        static Complex Breather(double x, double t) =>
            4 * Complex.FromPolarCoordinates(1, t) * (Math.Cosh(3 * x) + Complex.FromPolarCoordinates(3 * Math.Cosh(x), 8 * t))
            / (Math.Cosh(4 * x) + (4 * Math.Cosh(2 * x)) + (3 * Math.Cos(8 * t)));
    }

    [Fact]
    public void TheFieldsOfASteadyStateHaveErrorsToo()
    {
        Outcome outcome = (Disturbed("0") with { Record = new() { Fields = [3, 10] } }).Solve();

        Assert.Equal(2, outcome.Recording!.Fields.Length);
        Assert.All(outcome.Recording.Fields, field => Assert.All(field.Cells(), cell =>
        {
            Complex exact = Complex.FromPolarCoordinates(1 / Math.Cosh(cell.X.X1), field.Time);
            Assert.InRange(field.ErrorAt(cell.X)!.Value, (cell.U - exact).Magnitude, 1e-4);
        }));
    }

    /// <summary>The passes share an error in ω, which turns the phase. The true u is from a separate split-step solver.</summary>
    [Fact]
    public void TheErrorOfALateFieldAllowsForThatOfOmega()
    {
        Problem problem = Disturbed("0.3*exp(-y^2+2*i*y)") with { Record = new() { Fields = [30] } };

        Snapshot field = problem.Solve(new() { Tolerance = 1e-3 }).Recording!.Fields[0];

        Assert.InRange(field.ErrorAt(new(10))!.Value, (field.At([[10]])[0] - new Complex(-1.07587, -0.53305)).Magnitude, 3e-3);
    }

    /// <summary>
    /// Peregrine's wave is even and peaks at |u| = 3. The orthogonality conditions have a mirrored pair of solutions on it.
    /// </summary>
    [Fact]
    public void AWaveOnABackgroundHasNoCoordinates()
    {
        Problem problem = Disturbed("1 - 4*(1 - 4i)/(17 + 4*y^2) - phi");
        SolverSettings solver = new() { Until = 1, Boundary = Boundary.Periodic, HalfWidth = 100 };

        Outcome plain = problem.Solve(solver);
        Outcome recorded = (problem with { Record = new() { Every = 0.05, Fields = [1] } }).Solve(solver);

        Assert.All([plain, recorded], outcome => Assert.Equal((Status.Finished, null), (outcome.Status, outcome.End)));
        Assert.All(recorded.Recording!.Trajectory, moment => Assert.Null(moment.Coordinates));
        Snapshot field = Assert.Single(recorded.Recording.Fields);
        Assert.Null(field.Soliton);
        Assert.Equal(3, field.At([[0]])[0].Magnitude, 1e-4);
        Assert.InRange(recorded.Steps * recorded.Used!.Points, 0, 10 * plain.Steps * plain.Used!.Points);
    }

    /// <summary>A soliton too light to be listed takes far longer than the run to leave. The eigenvalues give v = 0.61772274.</summary>
    [Fact]
    [LongTest]
    public void ALightSolitonThatHasNotLeftIsInTheErrors()
    {
        const string Humps =
            "1.226*exp(-((y + 0.414)/0.871)^2/2 + i*(0.526*y + 4.674)) + 1.181*exp(-((y - 0.048)/0.983)^2/2 + i*(0.419*y + 3.533))";

        Limits limits = Disturbed($"{Humps} - phi").Solve(new() { Tolerance = 5e-6 }).Limits!;

        Assert.Equal(0.61772274, limits.Velocity.X1, limits.VelocityError.X1);
    }

    [Fact]
    public void AModeOfANearlyCubicLawIsNotCalledSteady() =>
        Assert.Equal(Status.Unsettled, Disturbed("0.29*exp(-y^2)", "2*rho^0.9077", 0.8126).Solve(new() { Tolerance = 1e-2 }).Status);

    /// <summary>Beyond this step the radiation travels with the soliton. The law has no internal mode.</summary>
    [Theory]
    [InlineData(1e-5)]
    [InlineData(9e-7)]
    public void RadiationThatKeepsUpIsNoLastingOscillation(double tolerance)
    {
        Problem fired = Fired("-1.151*(1 + tanh(1.399*x))", new(3.324), new(-12.25), beta: "2*rho - 0.05008*rho^2");

        Outcome outcome = (fired with { Initial = fired.Initial with { Omega0 = 1.347 } }).Solve(new() { Tolerance = tolerance });

        Assert.Equal((Status.Steady, null), (outcome.Status, outcome.Oscillation));
    }

    /// <summary>The mode lies just below ω, whatever the level of the potential on which the soliton ends.</summary>
    [Fact]
    public void AModeIsFoundOnTopOfAStep()
    {
        Outcome outcome = Fired("1 + tanh(1.4*x)", new(4), new(-12), beta: "2*rho^0.8").Solve(new() { Tolerance = 1e-3 });

        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.InRange(outcome.Oscillation!.Frequency, 0.98 * outcome.Limits!.Omega, outcome.Limits.Omega);
    }

    [Fact]
    public void ARippleOnAPlaneWaveIsNoSoliton()
    {
        SolverSettings solver = new() { Until = 0.5, Boundary = Boundary.Periodic, HalfWidth = 16, Tolerance = 1e-3 };

        Outcome outcome = Disturbed("0.5*(1 + 0.1*cos(pi*y/4)) - phi").Solve(solver);

        Assert.Equal((Status.Finished, null, null), (outcome.Status, outcome.End, outcome.Balance!.SolitonMass));
    }

    [Fact]
    public void TheRunThatChecksFixedSettingsObeysMaxTime()
    {
        SolverSettings solver = new() { Dt = 0.02, Tolerance = 1e-8, MaxTime = 5 };

        Outcome outcome = Disturbed("0.2*exp(-y^2)").Solve(solver);

        // Settling to this tolerance takes some 50,000 steps, and the user's own pass takes 250.
        Assert.Equal((Status.Unsettled, 5), (outcome.Status, outcome.EndTime));
        Assert.InRange(outcome.Steps, 250, 2000);
    }

    /// <summary>The radiation on this soliton falls as free radiation does until t is some hundreds.</summary>
    [Fact]
    public void AModeNearTheContinuumIsNotTakenForRadiationAtALooseTolerance()
    {
        Outcome outcome = Disturbed("0.3*exp(-y^2 + 2i)", "2*rho^0.8").Solve(new() { Tolerance = 1e-2 });

        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.InRange(outcome.Oscillation!.Frequency, 0.98 * outcome.Limits!.Omega, outcome.Limits.Omega);
    }
}
