using NlsSweep.Fixtures;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Census;

public class CensusTests
{
    private const string Well = "-sech(sqrt(2)*x)^2";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 9)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void ASplittingPulseLeavesTheSolitonsOfItsEigenvalues(int seed)
    {
        var pulse = SplittingPulse.Draw(seed);

        Assert.Null(pulse.Fault(pulse.Problem.Solve(new() { Tolerance = 1e-3 })));
    }

    /// <summary>A·sech x has the mass 2A², and solitons of the masses 4(A − ½), 4(A − 3/2) and so on (Satsuma and Yajima).</summary>
    [Theory]
    [InlineData(1.6, 0.05, 2)]
    [InlineData(1.6, 0.1, 1)]
    [InlineData(1.52, 0.01, 2)]
    [InlineData(1.3, 0.01, 1)]
    [InlineData(0.45, 0.05, 0)]
    public void ASolitonIsListedIfItHoldsTheSmallestShare(double height, double smallest, int count)
    {
        Outcome outcome = Disturbed($"({height} - 1)*phi").Solve(new() { Tolerance = 1e-4, Smallest = smallest });

        FinalState state = outcome.FinalState!;
        double inSolitons = Enumerable.Range(0, count).Sum(index => 4 * (height - 0.5 - index));
        Assert.Equal((count, count == 0), (state.Solitons.Count, outcome.Status == Status.Dispersed));
        Assert.Equal((2 * height * height) - inSolitons, state.RadiatedMass, state.RadiatedMassError + 1e-6);
        Assert.Equal(state.RadiatedMass, outcome.Balance!.RadiatedMass);
    }

    /// <summary>The wave is even, so the soliton that the transform reads is the mirror image of the simulated one.</summary>
    [Fact]
    public void TheTransformsShiftAndPhaseAreThoseOfASimulation()
    {
        FinalState state = Disturbed("2*sech(y)*cos(2*y)-phi").Solve().FinalState!;

        Limits simulated = state.Solitons.Single(soliton => soliton.Source == LimitSource.Simulation).Limits;
        Limits read = state.Solitons.Single(soliton => soliton.Source == LimitSource.Scattering).Limits;
        Assert.Equal(-simulated.Shift.X1, read.Shift.X1, simulated.ShiftError.X1 + read.ShiftError.X1);
        Assert.Equal(0, Math.IEEERemainder(simulated.Phase - read.Phase, 2 * Math.PI), simulated.PhaseError + read.PhaseError);
        Assert.InRange(read.ShiftError.X1 + read.PhaseError, 0, 5e-3);
    }

    /// <summary>A quintic term of 1e-9 changes nothing but the way in which the solitons are found.</summary>
    [Theory]
    [InlineData("0", "(1.7*exp(1.3*i*tanh(2*y))-1)*phi", 0, 0)]
    [InlineData("8*exp(-4*x^2)", "0", 5.5, -15)]
    [InlineData(Well, "0", 1.2, -10)]
    public void AnyOtherLawFindsWhatTheTransformFinds(string potential, string r0, double v0, double d0)
    {
        FinalState cubic = Solve("2*rho"), other = Solve("2*rho + 1e-9*rho^2");

        Assert.Equal(2, cubic.Solitons.Count);
        Assert.Equal(cubic.Solitons.Select(soliton => soliton.Fate), other.Solitons.Select(soliton => soliton.Fate));
        Assert.All(other.Solitons, soliton => Assert.Equal(LimitSource.Simulation, soliton.Source));
        Assert.All(cubic.Solitons.Zip(other.Solitons, (one, two) => (One: one.Limits, Two: two.Limits)), pair =>
        {
            Assert.Equal(pair.One.Omega, pair.Two.Omega, pair.One.OmegaError + pair.Two.OmegaError);
            Assert.Equal(pair.One.Shift.X1, pair.Two.Shift.X1, pair.One.ShiftError.X1 + pair.Two.ShiftError.X1);
        });

        FinalState Solve(string beta) => (Fired(potential, default, default, beta: beta) with
        {
            Initial = Disturbed(r0).Initial with { V0 = new(v0), D0 = new(d0) },
        }).Solve(new() { Tolerance = 1e-3 }).FinalState!;
    }

    /// <summary>√(1 + V₀/2)·sech x is stationary on V = V₀·sech²x for either sign, but on a barrier the least push rolls it off.</summary>
    [Theory]
    [InlineData(-1, Status.Steady)]
    [InlineData(0.01, Status.Unsettled)]
    public void OnlyAStateThatThePotentialHoldsIsSteady(double height, Status status)
    {
        Problem problem = Fired($"{height}*sech(x)^2", default, default) with
        {
            Initial = Disturbed($"(sqrt(1 + {height}/2) - 1)*phi").Initial,
        };

        Outcome outcome = problem.Solve(new() { Tolerance = 1e-4, MaxTime = 60 });

        OutgoingSoliton state = Assert.Single(outcome.FinalState!.Solitons);
        Assert.Equal((status, Fate.Trapped, 0), (outcome.Status, state.Fate, outcome.Limits!.Velocity.X1));
        Assert.Equal(2 + height, state.Mass, state.MassError + 1e-6);
    }

    /// <summary>They keep their heights and places, but turn at different frequencies.</summary>
    [Fact]
    public void StatesInTwoWellsDoNotPassForOneSteadyState()
    {
        Problem problem = Fired("-sech(x-6)^2 - sech(x+6)^2", default, default) with
        {
            Initial = Disturbed("0.6*sech(y-6) + 0.4*sech(y+6) - phi").Initial,
        };

        Assert.Equal(Status.Unsettled, problem.Solve(new() { Tolerance = 1e-3, MaxTime = 200 }).Status);
    }

    [Fact]
    public void ASlowSolitonThatCannotSettleInTimeIsReadFromTheLastWave()
    {
        Problem problem = Fired("8*exp(-4*x^2)", new(5.2), new(-15));

        Outcome outcome = problem.Solve(new() { MaxTime = 30 });

        Assert.Equal((Status.Steady, LimitSource.Scattering), (outcome.Status, outcome.FinalState!.Solitons[0].Source));
        Assert.Equal(0.20492013, outcome.Limits!.Omega, outcome.Limits.OmegaError + 2e-8);
        Assert.Contains("scattering transform", outcome.Note);
    }

    /// <summary>The wide soliton's ω is from a direct solve to t = 450.</summary>
    [Fact]
    public void AWideSolitonIsNotLostWhileATallOnePassesOverIt()
    {
        Problem pair = Disturbed("0", "2*rho-0.5*rho^2") with
        {
            Initial = new() { D0 = new(-10), V0 = new(1) },
            Companions = [new() { Omega0 = 0.01, D0 = new(40) }],
        };

        FinalState state = pair.Solve(new() { Tolerance = 1e-2 }).FinalState!;

        Assert.Equal(2, state.Solitons.Count);
        Assert.Equal(0.0084, state.Solitons[1].Limits.Omega, 2e-4);
    }

    /// <summary>A direct solve leaves a reflected soliton of 6% of the mass, which is out of the zone within a reading or two.</summary>
    [Fact]
    public void ASmallFastSolitonIsNotMissedAtTheZonesEdge()
    {
        Problem problem = Fired("8*exp(-4*x^2)", new(6.45), new(-15), beta: "2*rho-0.5*rho^2");

        FinalState state = problem.Solve(new() { Tolerance = 1e-3 }).FinalState!;

        Assert.Equal([Fate.Transmitted, Fate.Reflected], state.Solitons.Select(soliton => soliton.Fate));
        Assert.Equal(-5.6098, state.Solitons[1].Limits.Velocity.X1, 1e-3);
    }

    /// <summary>The transform of a direct solve in a large box finds none in the reflected 22% of the mass.</summary>
    [Fact]
    public void TheAbsorbingLayerMakesNoSolitonOfRadiation()
    {
        Problem problem = Fired("8*exp(-4*x^2)", new(6.2), new(-15), beta: "2*rho + 1e-9*rho^2");

        FinalState state = problem.Solve(new() { Tolerance = 1e-2, Smallest = 0.04 }).FinalState!;

        Assert.Equal(Fate.Transmitted, Assert.Single(state.Solitons).Fate);
    }

    /// <summary>2.2·sech has the eigenvalues 1.7i and 0.7i, and β(0) only adds to ω.</summary>
    [Fact]
    public void ACubicLawWithAConstantIsStillIntegrable()
    {
        FinalState state = Disturbed("1.2*phi", "rho - 0.4", 0.1).Solve(new() { Tolerance = 1e-3 }).FinalState!;

        Assert.Equal([5.38, 0.58], state.Solitons.Select(soliton => soliton.Limits.Omega), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    /// <summary>The velocity is from a direct solve to t = 800.</summary>
    [Fact]
    public void ASolitonThatABarrierStillPushesIsWaitedFor()
    {
        Limits limits = Fired("8*exp(-4*x^2)", default, new(-6)).Solve(new() { Tolerance = 1e-2 }).Limits!;

        Assert.Equal(-0.012641, limits.Velocity.X1, limits.VelocityError.X1);
    }

    [Fact]
    public void AFinalStateIsSharedAmongVelocities()
    {
        Problem moving = Disturbed("2*sech(y)*cos(2*y)-phi") with { Solver = new() { Tolerance = 1e-3 } };
        moving = moving with { Initial = moving.Initial with { V0 = new(7), D0 = new(-3), Gamma0 = 1 } };

        FinalState shared = Symmetry.FromRest(moving, Symmetry.AtRest(moving).Solve()).FinalState!;

        Assert.All(moving.Solve().FinalState!.Solitons.Zip(shared.Solitons), pair =>
        {
            Limits apart = pair.First.Limits.Against(pair.Second.Limits, 1);
            Assert.InRange(apart.WorstError() + apart.ShiftError.X1 + apart.PhaseError, 0, 1e-12);
        });
        Assert.Equal([4.0094, 9.9906], shared.Solitons.Select(one => one.Limits.Velocity.X1).Order(), (a, b) => Math.Abs(a - b) < 1e-3);
    }
}
