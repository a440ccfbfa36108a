using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Potentials;

/// <summary>
/// The masses by side. Unless a test says otherwise, its value is from a NumPy solve in a periodic box too large to cross.
/// </summary>
public class WeighingTests
{
    private const string Barrier = "8*exp(-4*x^2)";
    private const string SquareWell = "-2*(tanh(5*(x + 1)) - tanh(5*(x - 1)))";

    [Theory]
    [InlineData(5, 0.86400, 1e-5, false)]
    [InlineData(5, 0.86400, 1e-5, true)]
    [InlineData(5.5, 1.18380, 1e-5, true)]
    [InlineData(8, 1.940687, 2e-6, false)]
    public void TheTransmittedMassIsGoodToATenThousandthWhateverIsRecorded(double v0, double transmitted, double goodTo, bool records)
    {
        Problem problem = Fired(Barrier, new(v0), new(-15)) with { Record = new() { Fields = records ? [30] : [] } };

        Outcome outcome = problem.Solve(new() { Tolerance = 1e-5 });

        Assert.InRange(outcome.PartitionError!.Value.Largest(), 0, 2e-4);
        Assert.Equal(transmitted, outcome.Partition!.Value.Transmitted, outcome.PartitionError.Value.Transmitted + goodTo);
        Assert.Equal(0, outcome.Partition.Value.Trapped, outcome.PartitionError.Value.Trapped);
    }

    /// <summary>The packet is slower than the soliton, so a box that follows the soliton absorbs it before it arrives.</summary>
    [Fact]
    public void RadiationThatTrailsTheSolitonStillMeetsThePotential()
    {
        Problem fired = Fired("1.5*exp(-x^2)", new(4), new(-12));

        Outcome outcome = (fired with { Initial = fired.Initial with { R0 = Formula.Parse("0.2*exp(-(y + 8)^2/4 - i*y)") } })
            .Solve(new() { Tolerance = 1e-4 });

        Assert.InRange(outcome.PartitionError!.Value.Transmitted, 0, 2.2e-4);
        Assert.Equal(2.00497, outcome.Partition!.Value.Transmitted, outcome.PartitionError.Value.Transmitted + 2e-5);
    }

    /// <summary>The well lets slow waves through, so any that a layer made of this slow soliton would count as transmitted.</summary>
    [Fact]
    public void ASlowSolitonDoesNotComeBackAsRadiation()
    {
        Outcome outcome = Fired("-4*sech(sqrt(2)*x)^2", new(0.5), new(-15)).Solve(new() { Tolerance = 1e-4 });

        Assert.InRange(outcome.PartitionError!.Value.Largest(), 0, 4e-4);
        Assert.InRange(outcome.Partition!.Value.Reflected, outcome.Balance!.SolitonMass!.Value, 2);
    }

    /// <summary>The barrier is too faint to act, so the mass beyond any place is that of the free soliton, 1 + tanh of its lead.</summary>
    [Fact]
    public void ATimedRunCutsTheWaveExactlyAtTheBorders()
    {
        Problem problem = Fired("1e-7*exp(-x^2)", new(2), new(-5));

        Outcome[] outcomes = [.. Enumerable.Range(0, 3).Select(run => problem.Solve(new() { Until = 3.7 + (0.53 * run) }))];

        double[] borders =
            [.. outcomes.Select(outcome => -5 + (2 * outcome.EndTime!.Value) - Math.Atanh(outcome.Partition!.Value.Transmitted - 1))];
        Assert.All(borders, border => Assert.Equal(borders[0], border, 1e-5));
        Assert.InRange(borders[0], 2, 6);
        Assert.All(outcomes, outcome => Assert.Equal(2, outcome.Balance!.SolitonMass!.Value, outcome.Balance.SolitonMassError!.Value));
    }

    [Fact]
    public void TheBordersMoveWithThePotential()
    {
        Outcome near = Fired("2*exp(-x^2)", new(2.5), new(-10)).Solve(new() { Until = 6 });
        Outcome far = Fired("2*exp(-(x - 300)^2)", new(2.5), new(290)).Solve(new() { Until = 6, Tolerance = 1e-4 });

        Assert.InRange(near.Partition!.Value.Trapped, 1, 2);
        Assert.Equal(near.Partition.Value.Trapped, far.Partition!.Value.Trapped, far.PartitionError!.Value.Trapped);
    }

    /// <summary>Two barriers bind nothing, but a resonance between them decays over thousands of units of time.</summary>
    [Fact]
    public void WhatLingersBetweenTwoBarriersIsNotTrappedForGood()
    {
        Outcome outcome = Fired("8*exp(-4*(x - 2)^2) + 8*exp(-4*(x + 2)^2)", new(3.2), new(-14)).Solve(new() { Tolerance = 1e-2 });

        Assert.Equal(0, outcome.Partition!.Value.Trapped, outcome.PartitionError!.Value.Trapped);
        Assert.InRange(outcome.PartitionError.Value.Trapped, 0, 1e-2);
    }

    /// <summary>The remnant holds 0.285 at t = 1200 and 0.277 at t = 6400.</summary>
    [Fact]
    [LongTest]
    public void TheErrorsCoverWhatABreathingRemnantHasYetToLose()
    {
        Outcome outcome = Fired("-0.7*exp(-x^2/4)", new(1), new(-14)).Solve(new() { Tolerance = 1e-3 });

        OutgoingSoliton remnant = Assert.Single(outcome.FinalState!.Solitons, soliton => soliton.Fate == Fate.Trapped);
        Assert.Equal(0.277, outcome.Partition!.Value.Trapped, outcome.PartitionError!.Value.Trapped);
        Assert.Equal(0.277, remnant.Mass, remnant.MassError);
        Assert.InRange(remnant.MassError, 0, 0.05);
    }

    [Fact]
    public void SolitonsFromBothSidesAreWeighedTogether()
    {
        InitialState other = new() { D0 = new(14), V0 = new(-1), Omega0 = 0.5, Gamma0 = 1 };

        Outcome outcome = (Fired("1.5*exp(-x^2)", new(2.2), new(-12)) with { Companions = [other] }).Solve(new() { Tolerance = 1e-3 });

        Assert.Equal(outcome.Partition, outcome.Next!.Partition);
        Assert.InRange(outcome.PartitionError!.Value.Largest(), 0, 1e-3);
        Assert.Equal(2.3963, outcome.Partition!.Value.Transmitted, outcome.PartitionError.Value.Transmitted + 2e-4);
    }

    [Fact]
    public void ASolitonThatIsCrossingAWellWhenTheTimeRunsOutHasNoFateYet()
    {
        Outcome outcome = Fired("-exp(-x^2)", new(3), new(-10)).Solve(new() { Tolerance = 1e-3, MaxTime = 3 });

        Assert.Equal((Status.Unsettled, null), (outcome.Status, outcome.FinalState!.Fate));
    }

    /// <summary>Mass leaks from the well for far longer than any run, and 0.42 ± 0.005 is transmitted by t = 160.</summary>
    [Fact(Explicit = true)]
    [LongTest]
    public void MassThatStillLeaksHasAnErrorThatCoversIt()
    {
        Problem problem = Fired(SquareWell, new(1), new(-12));

        Outcome timed = problem.Solve(new() { Tolerance = 1e-3, Until = 160 });
        Outcome steady = problem.Solve(new() { Tolerance = 1e-3 });

        Assert.Equal(0.42, timed.Partition!.Value.Transmitted, 0.005);
        Assert.Equal((Status.Steady, Fate.Reflected), (steady.Status, steady.FinalState!.Solitons[0].Fate));
        Assert.InRange(steady.Partition!.Value.Transmitted, 0.42, 1);
        Assert.InRange(steady.PartitionError!.Value.Transmitted, steady.Partition.Value.Transmitted - 0.42, 1);
    }

    [Fact]
    public void AnUncheckedRunGivesMassesWithoutErrors()
    {
        Outcome outcome = Fired(Barrier, new(8), new(-10)).Solve(new() { Until = 3, Points = 512, HalfWidth = 40, Dt = 0.01 });

        Assert.Equal(1.9407, outcome.Partition!.Value.Transmitted, 0.005);
        Assert.Equal((null, null), (outcome.PartitionError, outcome.Balance!.SolitonMassError));
    }
}
