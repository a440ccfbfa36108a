using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Equations;

/// <summary>Drives, quenches, losses and defects, against closed forms.</summary>
public class DriveTests
{
    /// <summary>In V = f(t)·x a soliton keeps its shape, and v′ = −2f.</summary>
    [Theory]
    [InlineData("0.3*cos(t)*x", 5, 0.5753545647978831, -0.4298026887220643)]
    [InlineData("5*x*exp(-(t - 5)^2/1e-4)", 8, -0.1772453850905516, -0.5317361552716548)]
    [InlineData("0.25*x*(1 < t < 3)", 4, -1, -2)]
    [InlineData("0.25*x*min(t, 2)", 3, -2, -2.1666666666666667)]
    public void AUniformForceMovesASolitonAsAParticle(string potential, double until, double velocity, double position)
    {
        Outcome outcome = Driven(potential: potential).Solve(new() { Until = until });

        Assert.Equal(Status.Finished, outcome.Status);
        Assert.Equal(1, outcome.End!.Omega, outcome.EndError!.Value);
        Assert.Equal(velocity, outcome.End.Velocity.X1, outcome.EndError.Value);
        Assert.Equal(position, outcome.End.Position.X1, outcome.EndError.Value);
        Assert.True(double.IsNaN(outcome.Balance!.EnergyDrift));
    }

    [Theory]
    [InlineData(0.05, null)]
    [InlineData(-0.02, null)]
    [InlineData(0.05, 5.0)]
    public void AUniformLossTakesItsShareOfAllTheMass(double loss, double? constantAfter)
    {
        Problem problem =
            Driven(loss: $"{loss}", constantAfter: constantAfter) with { Initial = Disturbed("0.2*exp(-y^2 + 4*i*y)").Initial };

        Outcome outcome = problem.Solve(new() { Until = constantAfter is null ? 5 : null });

        Balance balance = outcome.Balance!;
        Assert.Equal(outcome.InitialMass!.Value * (1 - Math.Exp(-10 * loss)), balance.LostMass!.Value, balance.LostMassError!.Value);
        Assert.InRange(balance.LostMassError.Value, 0, 1e-6);
        Assert.Equal(0, balance.MassDrift, 1e-11);
        Assert.Equal(outcome.InitialMass.Value, balance.LostMass.Value + balance.SolitonMass!.Value + balance.RadiatedMass!.Value, 1e-6);
    }

    /// <summary>Without dispersion to speak of, dρ/dt = −2gρ², so a plane wave has 1/ρ = 1 + 2gt.</summary>
    [Fact]
    public void ANonlinearLossThinsAPlaneWave()
    {
        Problem problem = Driven(loss: "0.3*rho") with { Initial = Field("1 + 0*x").Initial };

        Outcome outcome = problem.Solve(new() { Until = 2, Boundary = Boundary.Periodic, HalfWidth = 1 });

        Assert.Equal(2 * (1 - (1 / 2.2)), outcome.Balance!.LostMass!.Value, outcome.Balance.LostMassError!.Value);
    }

    /// <summary>A cubic coefficient that is multiplied by N² leaves solitons of ω = (2N − 1)², (2N − 3)² and so on.</summary>
    [Theory]
    [InlineData("2*rho*(1 + 0.44*step(t - 1))", 1, new[] { 1.96 })]
    [InlineData("2*rho*(1 - 0.36*(t > 0))", 0, new[] { 0.36 })]
    [InlineData("2*rho*(1 + 3*step(t - 0.3))", 2, new[] { 9.0, 1.0 })]
    [InlineData("2*rho*(1 + 8*step(t - 1))", 1, new[] { 25.0, 9.0, 1.0 })]
    public void AQuenchLeavesSatsumaAndYajimasSolitons(string beta, double constantAfter, double[] omegas)
    {
        Outcome outcome = Driven(beta, constantAfter: constantAfter).Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(omegas.Length == 1 ? Status.Steady : Status.Unsettled, outcome.Status);
        Assert.Equal(
            (omegas.Length, omegas.Length == 1 ? Fate.Free : Fate.Bound), (outcome.FinalState!.Solitons.Count, outcome.FinalState.Fate));
        Assert.All(omegas.Zip(outcome.FinalState.Solitons), pair =>
            Assert.Equal(pair.First, pair.Second.Limits.Omega, Math.Min(1e-4, pair.Second.Limits.OmegaError)));
    }

    [Fact]
    public void BeforeAQuenchTheSolitonIsThatOfTheEarlierLaw()
    {
        Problem problem = Driven("2*rho*(1 + 0.44*step(t - 2))") with { Record = new() { Every = 1 } };

        Recording.Moment[] trajectory = problem.Solve(new() { Until = 3 }).Recording!.Trajectory;

        Assert.All(trajectory[..3], moment => Assert.Equal(1, moment.Coordinates!.Omega, 1e-6));
        Assert.InRange(trajectory[3].Coordinates!.Omega, 1.5, 2.5);
    }

    /// <summary>Under β = (a + b·sech²x)·ρ and V = b·sech⁴x, sech x is stationary at ω = 1 if a = 2.</summary>
    [Fact]
    public void AStateOnANonlinearDefectIsSteady()
    {
        Outcome outcome =
            Field("sech(x)", "(2 + 0.5*sech(x)^2)*rho", potential: "0.5*sech(x)^4").Solve(new() { Until = 3, Tolerance = 1e-6 });
        Outcome held = Field("sqrt(0.5)*sech(x)", "(2 + 0.5*sech(x)^2)*rho", potential: "0.25*sech(x)^4 - sech(x)^2").Solve();

        Assert.Equal(1, outcome.End!.Omega, outcome.EndError!.Value);
        Assert.Equal((Status.Steady, Fate.Trapped), (held.Status, held.FinalState!.Fate));
        Assert.Equal(1, held.Limits!.Omega, held.Limits.OmegaError);
    }

    /// <summary>
    /// The force changes both velocities by −1, which makes the second soliton the one that is more like the first as typed.
    /// </summary>
    [Fact]
    public void EachRowKeepsItsSolitonThroughADrive()
    {
        Problem problem = Driven(potential: "x*(1 < t < 1.5)", constantAfter: 2) with
        {
            Initial = new() { D0 = new(-40) },
            Companions = [new() { D0 = new(40), V0 = new(2), Omega0 = 2 }],
        };

        Outcome first = problem.Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(-1, first.Limits!.Velocity.X1, first.Limits.VelocityError.X1);
        Assert.Equal(1, first.Next!.Limits!.Velocity.X1, first.Next.Limits.VelocityError.X1);
    }

    [Fact]
    public void SoDoesEachRowOfATimedRun()
    {
        Problem problem = Driven(potential: "2*x*(1 < t < 1.5)") with
        {
            Initial = new() { D0 = new(-20) },
            Companions = [new() { D0 = new(20), V0 = new(1) }],
        };

        Outcome first = problem.Solve(new() { Until = 3, Tolerance = 1e-4 });

        Assert.Equal(-23.5, first.End!.Position.X1, 1e-4);
        Assert.Equal(19.5, first.Next!.End!.Position.X1, 1e-4);
    }

    [Fact]
    public void ALogarithmicSolitonThatFadesOutOfReachSaysSo() =>
        Assert.Equal(Status.Unresolved, Driven("log(rho)", loss: "1", constantAfter: 3).Solve().Status);

    [Theory]
    [InlineData("1", null, Status.Dispersed)]
    [InlineData("50", null, Status.Dispersed)]
    [InlineData("50", 20.0, Status.Finished)]
    public void ALossMayTakeTheWholeWave(string loss, double? until, Status status)
    {
        Outcome outcome = Driven(loss: loss, constantAfter: 20).Solve(new() { Until = until, Tolerance = 1e-4 });

        Assert.Equal(status, outcome.Status);
        Assert.Equal(2, outcome.Balance!.LostMass!.Value, 1e-4);
        Assert.InRange(outcome.EndTime!.Value, 0, 1000);
    }

    [Fact]
    public void AnInterfaceHasNoSteadyState() =>
        Assert.Contains("give until a time", Driven("(2 + tanh(x))*rho").Solve().Reason);

    /// <summary>A shared simulation must give the row that the problem's own does. Where it could not, nothing is shared.</summary>
    [Theory]
    [InlineData("2*rho*(1 + 0.1*sin(t))", "0", "0", true)]
    [InlineData("2*rho", "0", "0.1*rho", true)]
    [InlineData("2*rho*(1 + 0.1*sech(x))", "0", "0", false)]
    [InlineData("2*rho", "0", "0.1*sech(x)", false)]
    [InlineData("2*rho", "0.1*x*sin(t)", "0", false)]
    [InlineData("2*rho", "delta(x)", "0", false)]
    public void VelocitiesShareASimulationOnlyIfNoTermNamesX(string beta, string potential, string loss, bool isShared)
    {
        Problem problem = Driven(beta, potential, loss) with
        {
            Initial = new() { V0 = new(1.5), D0 = new(-1) },
            Solver = new() { Until = 1, Tolerance = 1e-3 },
        };

        Outcome shared = Symmetry.FromRest(problem, Symmetry.AtRest(problem).Solve());
        Outcome direct = problem.Solve(problem.Solver with { Frame = Frame.Fixed });

        Assert.Equal(isShared, Symmetry.IsShareable(problem));
        Assert.InRange(Comparison.Distance(shared.End!, direct.End!), 0, 2e-3);
    }

    [Theory]
    [InlineData("2*rho*(1 + 0.1*step(t))", "0")]
    [InlineData("2*rho", "0.01")]
    [InlineData("2*rho*(1 + 0.1*sech(x))", "0")]
    public void TheEigenvaluesOfTheInitialWaveAreNotOfferedUnderOtherTerms(string beta, string loss) =>
        Assert.Null(Driven(beta, loss: loss, constantAfter: 1).Solve(new() { Until = 1, Tolerance = 1e-3, ExactCheck = true }).Exact);
}
