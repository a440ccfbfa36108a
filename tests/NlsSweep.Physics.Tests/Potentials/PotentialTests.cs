using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Tests.Potentials;

public sealed class PotentialTests
{
    private const string Well = "-4*sech(sqrt(2)*x)^2";
    private const string Barrier = "8*exp(-4*x^2)";

    /// <summary>The expected values are from an independent direct solve, followed by the Zakharov–Shabat eigenvalue.</summary>
    /// <remarks>
    /// The mass beyond the well is that at x &gt; 6 and t = 100 in a NumPy solve. Slow radiation is then still leaving the well, so
    /// the value is allowed as much as it changes with the place and the time of the weighing.
    /// </remarks>
    [Theory]
    [InlineData(Well, 0.5, 0.98391593, -0.47996411, 0.0082, 1e-3)]
    [InlineData(Well, 0.9, 0.85141528, 0.77548993, 1.9025, 2e-2)]
    [InlineData(Barrier, 6, 0.52474636, 6.15947038, 1.461, 2e-3)]
    [InlineData(Barrier, -6, 0.52474636, -6.15947038, 1.461, 2e-3)]
    public void TheOutgoingSolitonLiesWithinItsErrors(
        string potential, double v0, double omega, double velocity, double transmitted, double allowed)
    {
        Outcome outcome = Fired(potential, new(v0), new(-15 * Math.Sign(v0))).Solve(new() { Tolerance = 1e-5 });

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.InRange(outcome.Limits!.WorstError(), 0, 1e-5);
        Assert.Equal(omega, outcome.Limits.Omega, outcome.Limits.OmegaError);
        Assert.Equal(velocity, outcome.Limits.Velocity.X1, outcome.Limits.VelocityError.X1);
        Assert.Equal(outcome.End!.Position.X1, (velocity * outcome.EndTime!.Value) + outcome.Limits.Shift.X1, 0.02);
        Partition mass = outcome.Partition!.Value;
        Assert.Equal(2, mass.Reflected + mass.Trapped + mass.Transmitted, 1e-8);
        Assert.InRange(velocity * v0 > 0 ? mass.Transmitted : mass.Reflected, 2 * Math.Sqrt(omega), 2);
        Assert.Equal(transmitted, mass.Transmitted, allowed);
        Assert.InRange(outcome.Balance!.EnergyDrift, -1e-4, 1e-4);
    }

    /// <summary>In V = Ω²x² the centre of mass of any wave swings as a particle does, at the frequency 2Ω.</summary>
    [Theory]
    [InlineData(1, "split", "0.01*x^2", 1e-5)]
    [InlineData(1, "sifp", "0.01*x^2", 1e-4)]
    [InlineData(2, "split", "0.01*(x1^2 + x2^2)", 1e-3)]
    [InlineData(2, "sifp", "0.01*(x1^2 + x2^2)", 1e-2)]
    [InlineData(3, "split", "0.01*(x1^2 + x2^2 + x3^2)", 1e-2)]
    public void InAHarmonicTrapItSwingsAsAParticle(int dimension, string method, string potential, double tolerance)
    {
        Problem problem = Fired(potential, new(0.2), new(-2), dimension, dimension == 1 ? "2*rho" : "2*rho^0.5");
        SolverSettings solver = dimension == 1
            ? new() { Tolerance = tolerance }
            : new() { Points = 48, HalfWidth = 12, Dt = method == "sifp" ? 0.01 : 0.1 };

        Outcome outcome = problem.Solve(solver with { Until = 2, Method = Enum.Parse<Method>(method, true) });

        Assert.Equal((-2 * Math.Cos(0.4)) + Math.Sin(0.4), outcome.End!.Position.X1, tolerance);
        Assert.Equal((0.4 * Math.Sin(0.4)) + (0.2 * Math.Cos(0.4)), outcome.End.Velocity.X1, tolerance);
    }

    [Fact]
    public void ThroughAWeakBumpBothMethodsAndADirectSolveAgree()
    {
        Problem problem = Fired("0.05*exp(-x^2/9)", new(1), new(-8));
        var solver = new SolverSettings { Until = 15, Tolerance = 1e-5 };
        CollectiveCoordinates split = problem.Solve(solver).End!;

        Assert.InRange(split.Position.X1, 6, 6.8);
        foreach (SolverSettings other in new[] { solver with { Method = Method.Sifp }, solver with { Frame = Frame.Fixed } })
        {
            CollectiveCoordinates end = problem.Solve(other).End!;
            Assert.Equal(split.Omega, end.Omega, 1e-5);
            Assert.Equal(split.Position.X1, end.Position.X1, 1e-5);
            Assert.Equal(split.Gamma!.Value, end.Gamma!.Value, 1e-5);
        }
    }

    [Fact]
    public void ASlowSolitonIsNotSteadyUntilItHasBounced()
    {
        Problem problem = Fired(Barrier, new(0.02), new(-15));

        Outcome early = problem.Solve(new() { Tolerance = 1e-4, MaxTime = 200 });
        Outcome late = problem.Solve(new() { Tolerance = 1e-4 });

        Assert.Equal((Status.Unsettled, Status.Steady), (early.Status, late.Status));
        Assert.Contains("has not left the potential behind", early.Reason);
        Assert.Equal(-0.02, late.Limits!.Velocity.X1, 1e-4);
    }

    /// <summary>On a gentle step v² + 4V stays as it was, and the level beyond is no part of ω.</summary>
    [Fact]
    public void BeyondAStepItHasTheEnergyThatIsLeft()
    {
        Limits limits = Fired("0.2*tanh(x/8)", new(2), new(-60)).Solve(new() { Tolerance = 1e-4 }).Limits!;

        Assert.Equal(1, limits.Omega, 2e-3);
        Assert.Equal(Math.Sqrt(4 - 1.6), limits.Velocity.X1, 2e-3);
    }

    [Fact]
    public void AWallInThePlaneReflectsOnlyTheMotionAcrossIt()
    {
        Outcome outcome = Fired("3*exp(-x1^2)", new(1, 1.5), new(-8), 2, "2*rho - 0.5*rho^2").Solve(new() { Tolerance = 1e-3 });

        Assert.Equal(Status.Steady, outcome.Status);
        Assert.InRange(outcome.Limits!.Velocity.X1, -1, -0.95);
        Assert.Equal(1.5, outcome.Limits.Velocity.X2, 1e-3);
        Assert.InRange(outcome.Partition!.Value.Reflected / outcome.Balance!.SolitonMass!.Value, 1, 1.01);
    }

    [Theory]
    [InlineData("-2*exp(-9*x^2)", "split", "Unsettled", "trapped in the potential")]
    [InlineData("0.001*x^2", "split", "Unsettled", "never levels off")]
    [InlineData(Well, "sifp", "Unresolved", "method: split")]
    [InlineData("tanh(1e5*(1 - abs(x))) + 1", "split", "Unresolved", "too sharp")]
    [InlineData("sqrt(x)", "split", "Failed", "not a finite real number")]
    public void WhatHasNoSteadyStateSaysWhy(string potential, string method, string status, string reason)
    {
        Outcome outcome = Fired(potential, new(method == "sifp" ? 0.9 : 0.3), new(-12))
            .Solve(new() { Tolerance = 1e-4, Method = Enum.Parse<Method>(method, true) });

        Assert.Equal(status, $"{outcome.Status}");
        Assert.Contains(reason, outcome.Reason);
    }

    [Theory]
    [InlineData(Barrier, 6, "split")]
    [InlineData("0.05*exp(-x^2/9)", 3, "sifp")]
    public void AnEncounterResumesExactlyFromAnyStride(string potential, double v0, string method)
    {
        Problem problem =
            Fired(potential, new(v0), new(-15)) with { Solver = new() { Tolerance = 1e-3, Method = Enum.Parse<Method>(method, true) } };
        var simulation = new Simulation(problem);
        for (int stride = 1; simulation.Outcome is null; stride++)
        {
            simulation = stride % 23 == 0 ? new Simulation(problem, simulation.Save()) : simulation;
            simulation.Advance();
        }

        Assert.Equal(Simulation.Run(problem, TestContext.Current.CancellationToken), simulation.Outcome);
    }

    /// <summary>The limit is from a direct solve, followed by the Zakharov–Shabat eigenvalue.</summary>
    [Fact]
    public void TheErrorsHoldWhereverTheSolitonStarts()
    {
        (double True, double Reported)[] errors = [.. Enumerable.Range(0, 20)
            .Select(j => Fired("6*exp(-x^2)", new(3), new(-17 - (2 * j))).Solve(new() { Tolerance = 1e-4 }).Limits!)
            .Select(limits => (Math.Abs(limits.Velocity.X1 + 2.9285822), limits.VelocityError.X1))];

        Assert.InRange(errors.Count(error => error.True <= error.Reported), 19, 20);
        Assert.InRange(errors.Max(error => error.True), 0, 2e-4);
    }
}
