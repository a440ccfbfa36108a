using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Potentials;

/// <summary>Jumps and deltas. The transmitted masses are from a NumPy solve on meshes down to a spacing of 1/32.</summary>
public class SharpFeatureTests
{
    [Theory]
    [InlineData("6*delta(x)", 0.97801)]
    [InlineData("9*(abs(x) < 0.5)", 0.77620)]
    public void ASharpBarrierSplitsASolitonInTwo(string potential, double transmitted)
    {
        Outcome outcome = Fired(potential, new(6), new(-12)).Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(transmitted, outcome.Partition!.Value.Transmitted, Math.Min(2e-4, outcome.PartitionError!.Value.Transmitted + 1e-5));
        Assert.Equal([Fate.Reflected, Fate.Transmitted], outcome.FinalState!.Solitons.Select(soliton => soliton.Fate!.Value));
    }

    /// <summary>The last two passes agree closely on the reflected soliton. The value is from a solve with a tolerance of 1e-5.</summary>
    [Fact]
    public void TheErrorOfAPartAllowsForTheStepsThroughAJump()
    {
        Problem fired = Fired("0.8714*3.777^2/4*(abs(x) < 0.5805)", new(3.777), new(-10.39));

        Outcome outcome = (fired with { Initial = fired.Initial with { Omega0 = 0.8132 } }).Solve(new() { Tolerance = 4e-4 });

        Limits reflected = outcome.FinalState!.Solitons[1].Limits;
        Assert.Equal(0.0730676, reflected.Omega, reflected.OmegaError);
    }

    [Theory]
    [InlineData("6*delta(x - 0.03)", -11.97)]
    [InlineData("12*delta(2*x)", -12)]
    [InlineData("(6 + x)*delta(x)/(1 + x^2)", -12)]
    public void ADeltaIsTheSameHoweverItIsWrittenAndWhereverItLiesOnTheMesh(string potential, double d0)
    {
        SolverSettings mesh =
            new() { Until = 4, Frame = Frame.Fixed, Boundary = Boundary.Periodic, HalfWidth = 32, Points = 2048, Dt = 2.5e-4 };

        Partition masses = Fired(potential, new(6), new(d0)).Solve(mesh).Partition!.Value;

        // What is still in the zone has passed the delta or will not, in about equal parts.
        Assert.Equal(0.97801, masses.Transmitted + (masses.Trapped / 2), 1e-4);
    }

    /// <summary>On −q·δ(x), √ω·sech(√ω|x| + atanh(q/2√ω)) is stationary, and has the mass 2√ω − q.</summary>
    [Fact]
    public void TheStateOnAnAttractiveDeltaIsSteady()
    {
        Problem problem = Fired("-delta(x)", default, default) with { Initial = new() { State = InitialProfile.Ground, Mass = 1 } };

        Outcome outcome = problem.Solve(new() { Tolerance = 1e-3 });

        Assert.Equal((Status.Steady, Fate.Trapped), (outcome.Status, outcome.FinalState!.Fate));
        Assert.Equal(1, outcome.Limits!.Omega, outcome.Limits.OmegaError);
    }

    /// <summary>The square well's state has k·tan k = √ω, with k² + ω = 1. A delta's is exp(−|x|).</summary>
    [Theory]
    [InlineData("-(abs(x) < 1)", null, 0.4537532)]
    [InlineData("-2*delta(x)", "exp(-abs(x))", 1)]
    public void ALinearEigenstateIsSteady(string potential, string? u0, double omega)
    {
        Problem problem = Field(u0 ?? "0", "0", potential: potential);
        problem = u0 is null ? problem with { Initial = new() { State = InitialProfile.Ground, Mass = 1 } } : problem;

        Outcome outcome = problem.Solve(new() { Tolerance = u0 is null ? 1e-4 : 1e-3 });

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(omega, outcome.Limits!.Omega, outcome.Limits.OmegaError);
    }

    /// <summary>Two deltas −q at ±a bind a faint wave at ω = κ², where 2κ = q·(1 + exp(−2κa)).</summary>
    [Theory]
    [InlineData(1, 0.1364693)]
    [InlineData(0.02, 0.2451218)]
    public void TwoDeltasDoNotCoupleThroughTheMesh(double place, double omega)
    {
        Problem problem = Fired($"-0.5*delta(x - {place}) - 0.5*delta(x + {place})", default, default, beta: "0");

        Outcome outcome = (problem with { Initial = new() { State = InitialProfile.Ground, Mass = 1 } }).Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(omega, outcome.Limits!.Omega, outcome.Limits.OmegaError);
    }

    /// <summary>Height A and length L give ω = 4(A² − κ²), where κL + asin(κ/A) = π.</summary>
    [Theory]
    [InlineData("2*(abs(x) < 1)")]
    [InlineData("sign(x - 3) - sign(x - 5)")]
    public void ARectangularPulseGivesItsClosedFormAndAllOfItsMass(string u0)
    {
        Outcome outcome = Field(u0).Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(9.8764697, outcome.Limits!.Omega, outcome.Limits.OmegaError);
        Assert.Equal(8 - (2 * Math.Sqrt(9.8764697)), outcome.FinalState!.RadiatedMass, outcome.FinalState.RadiatedMassError);
    }

    [Theory]
    [InlineData("delta(x^2)", Status.Failed, "must pass through zero at a slope")]
    [InlineData("step(sin(x))", Status.Unresolved, "over 256 jumps")]
    public void FeaturesThatCannotBePlacedAreNamed(string potential, Status status, string reason)
    {
        Outcome outcome = Fired(potential, new(1), new(-10)).Solve();

        Assert.Equal(status, outcome.Status);
        Assert.Contains(reason, outcome.Reason);
    }
}
