using System.Numerics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Census;

public class CollisionTests
{
    /// <summary>
    /// Zakharov and Shabat: with ζ = i√ω/2 − v/4, the overtaking soliton's norming constant gains the factor ((ζ₁ − ζ̄₂)/(ζ₁ − ζ₂))², and
    /// the other's loses its like.
    /// </summary>
    [Theory]
    [InlineData(1, 1, 2, -1)]
    [InlineData(1, 7, 1, -7)]
    [InlineData(1, 2, 1, -2)]
    [InlineData(0.5, 3, 3, 1.5)]
    [InlineData(1, 0.2, 1, -0.2)]
    public void CubicSolitonsLeaveWithTheClosedFormsShifts(double leftOmega, double leftVelocity, double rightOmega, double rightVelocity)
    {
        InitialState left = new() { Omega0 = leftOmega, V0 = new(leftVelocity), D0 = new(-16), Gamma0 = 0.3 };
        InitialState right = new() { Omega0 = rightOmega, V0 = new(rightVelocity), D0 = new(16), Gamma0 = 2 };

        Outcome outcome = new Problem { Initial = left, Companions = [right] }.Solve();

        Check(outcome, left, right, 1);
        Check(outcome.Next!, right, left, -1);
        Assert.Equal((Fate.Split, 2), (outcome.FinalState!.Fate, outcome.FinalState.Solitons.Count));
        Assert.Equal(0, outcome.FinalState.RadiatedMass, outcome.FinalState.RadiatedMassError);

        static void Check(Outcome row, InitialState own, InitialState other, int sign)
        {
            (Complex zeta, Complex beside, double v) = (Zeta(own), Zeta(other), own.V0.X1);
            Complex log = 2 * sign * Complex.Log((zeta - Complex.Conjugate(beside)) / (zeta - beside));
            double shift = own.D0.X1 + (log.Real / Math.Sqrt(own.Omega0));
            double phase = own.Gamma0 + (v * shift / 2) - log.Imaginary;
            Assert.Equal(Status.Steady, row.Status);
            Assert.Equal(own.Omega0, row.Limits!.Omega, row.Limits.OmegaError);
            Assert.Equal(shift, row.Limits.Shift.X1, row.Limits.ShiftError.X1);
            Assert.Equal(0, Math.IEEERemainder(phase - row.Limits.Phase, 2 * Math.PI), row.Limits.PhaseError);
            Assert.InRange(row.Limits.ShiftError.X1 + row.Limits.PhaseError, 0, 2e-3);
        }

        static Complex Zeta(InitialState soliton) => new(-soliton.V0.X1 / 4, Math.Sqrt(soliton.Omega0) / 2);
    }

    /// <summary>The kick sends the first soliton after the second, although their typed velocities keep them apart.</summary>
    [Fact]
    public void SolitonsThatMeetOnlyThroughAKickShareABoxToo()
    {
        Problem pair = Disturbed("(exp(0.5*i*y) - 1)*phi") with { Companions = [new() { D0 = new(40) }] };

        Outcome outcome = pair.Solve(new() { Tolerance = 1e-4 });

        Assert.Equal(Math.Log(17), outcome.Limits!.Shift.X1, outcome.Limits.ShiftError.X1);
        Assert.Equal(40 - Math.Log(17), outcome.Next!.Limits!.Shift.X1, outcome.Next.Limits.ShiftError.X1);
    }

    [Fact]
    public void ASolitonThatMeetsNoOtherKeepsItsOwnBox()
    {
        var three = new Problem
        {
            Initial = new() { D0 = new(-8), V0 = new(2) },
            Companions = [new() { D0 = new(1e6), V0 = new(50) }, new() { D0 = new(8), V0 = new(-2) }],
        };

        Outcome[] rows = [.. three.Solve(new() { Tolerance = 1e-4 }).EachSoliton()];

        Assert.Equal([-8 + Math.Log(2), 1e6, 8 - Math.Log(2)], rows.Select(row => row.Limits!.Shift.X1), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.All(rows, row => Assert.Equal((3, 6), (row.FinalState!.Solitons.Count, Math.Round(row.InitialMass!.Value, 4))));
    }

    /// <summary>A step that is good for each soliton alone drives the collision's harmonics in resonance, in every pass alike.</summary>
    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    [InlineData(1e-5)]
    public void ACubicCollisionKeepsTheVelocitiesAtAnyTolerance(double tolerance)
    {
        var pair = new Problem { Initial = new() { D0 = new(-10), V0 = new(2) }, Companions = [new() { D0 = new(10), V0 = new(-2) }] };

        Limits limits = pair.Solve(new() { Tolerance = tolerance }).Limits!;

        Assert.Equal(2, limits.Velocity.X1, limits.VelocityError.X1);
    }

    /// <summary>Their pull is far below the tolerance at first, but has all time to act. The values are from direct solves.</summary>
    [Theory]
    [InlineData(-6, 0, 6, 0, 1, Math.PI, -0.011013)]
    [InlineData(-30, 1.05, 0, 1, 0.5, 0, 1.01362)]
    public void SlowSolitonsFeelEachOther(
        double left, double leftVelocity, double right, double rightVelocity, double rightOmega, double phase, double v)
    {
        Problem pair = Disturbed("0", "2*rho-0.5*rho^2") with
        {
            Initial = new() { D0 = new(left), V0 = new(leftVelocity) },
            Companions = [new() { Omega0 = rightOmega, D0 = new(right), V0 = new(rightVelocity), Gamma0 = phase }],
        };

        Limits limits = pair.Solve(new() { Tolerance = 1e-2 }).Limits!;

        Assert.Equal(v, limits.Velocity.X1, limits.VelocityError.X1 + 5e-6);
    }

    /// <summary>By a direct solve to t = 700, they merge and throw out two fragments.</summary>
    [Fact]
    public void SolitonsAtRestInPhaseFallIntoEachOther()
    {
        Problem pair = Disturbed("0", "2*rho-0.5*rho^2") with { Initial = new() { D0 = new(-6) }, Companions = [new() { D0 = new(6) }] };

        FinalState state = pair.Solve(new() { Tolerance = 1e-2 }).FinalState!;

        Assert.Equal(3, state.Solitons.Count);
        Assert.Equal(1.313422, state.Solitons[0].Limits.Omega, state.Solitons[0].Limits.OmegaError);
    }

    [Fact]
    public void WhenThreeComeOutTheRowsDescribeDifferentOnes()
    {
        Problem pair = Disturbed("0", "2*rho-0.5*rho^2") with
        {
            Initial = new() { Omega0 = 0.8, D0 = new(-10), V0 = new(0.3) },
            Companions = [new() { Omega0 = 0.8, D0 = new(10), V0 = new(-0.3) }],
        };

        Outcome outcome = pair.Solve(new() { Tolerance = 1e-2 });

        Assert.Equal([1.098, 0.080], outcome.EachSoliton().Select(row => row.Limits!.Omega), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    /// <summary>Both are in phase at the barrier, so by symmetry what leaves on the two sides is alike.</summary>
    [Fact]
    public void SolitonsCollideOnABarrierInTheDefaultFrame()
    {
        Problem pair = Fired("2*exp(-x^2)", new(3), new(-15)) with { Companions = [new() { D0 = new(15), V0 = new(-3) }] };

        FinalState state = pair.Solve(new() { Tolerance = 1e-4 }).FinalState!;

        Assert.Equal([Fate.Transmitted, Fate.Reflected], state.Solitons.Select(soliton => soliton.Fate).Order());
        Assert.Equal(state.Solitons[0].Limits.Omega, state.Solitons[1].Limits.Omega, 2e-4);
        Assert.Equal(state.Solitons[0].Limits.Velocity.X1, -state.Solitons[1].Limits.Velocity.X1, 2e-4);
    }

    /// <summary>The pair is its own image under a half turn, and the attraction deflects each towards the other's line.</summary>
    [Fact]
    [LongTest]
    public void SolitonsInThePlaneDeflectEachOther()
    {
        Problem pair = Disturbed("0", "rho/(1+rho)", dimension: 2) with
        {
            Initial = new() { Omega0 = 0.3, D0 = new(-12, 2), V0 = new(1.5) },
            Companions = [new() { Omega0 = 0.3, D0 = new(12, -2), V0 = new(-1.5) }],
        };

        Outcome outcome = pair.Solve(new() { Tolerance = 1e-3 });

        (Limits one, Limits other) = (outcome.Limits!, outcome.Next!.Limits!);
        Assert.Equal((Status.Steady, 2), (outcome.Next.Status, outcome.FinalState!.Solitons.Count));
        Assert.InRange((one.Velocity + other.Velocity).Largest(), 0, one.WorstError() + other.WorstError());
        Assert.InRange(one.Velocity.X2, -0.5, -0.1);
    }
}
