using System.Numerics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Census;

/// <summary>Equal cubic solitons at ±v keep their ω and v, and each gains the distance ln(1 + 4ω/v²)/√ω (Zakharov and Shabat).</summary>
public class FastCollisionTests
{
    [Theory]
    [InlineData(30, null, null)]
    [InlineData(45, null, null)]
    [InlineData(30, 40.0, null)]
    [InlineData(30, null, 0.001)]
    public void TheyShiftEachOtherHoweverFastTheyPass(double speed, double? halfWidth, double? dt)
    {
        Outcome outcome = HeadOn(1, speed).Solve(new() { Until = 21 / speed, Tolerance = 1e-3, HalfWidth = halfWidth, Dt = dt });

        Assert.Equal(Status.Finished, outcome.Status);
        Assert.Equal(11 + Math.Log(1 + (4 / (speed * speed))), outcome.End!.Position.X1, outcome.EndError!.Value);
        Assert.Equal(speed, outcome.End.Velocity.X1, outcome.EndError.Value);
    }

    [Fact]
    public void WideOnesAreFastAtAnOrdinarySpeed()
    {
        Limits limits = HeadOn(0.01, 6).Solve(new() { Tolerance = 1e-4 }).Limits!;

        Assert.Equal(-100 + (10 * Math.Log(1 + (0.04 / 36))), limits.Shift.X1, limits.ShiftError.X1);
    }

    /// <summary>The true u is that of the soliton and its mirror image, in closed form.</summary>
    [Fact]
    public void TheStepDoesNotDriveTheMixedWaveInResonance()
    {
        var problem = new Problem { Initial = new() { V0 = new(16) }, Record = new() { Fields = [1] } };
        var walls = new SolverSettings { Until = 1, Tolerance = 1e-3, Boundary = Boundary.Zero, HalfWidth = 12, Frame = Frame.Fixed };

        Snapshot field = problem.Solve(walls).Recording!.Fields[0];

        Assert.InRange(field.ErrorAt(new(1))!.Value, (field.At([[1]])[0] - new Complex(0.0005428, -0.0017703)).Magnitude, 1e-3);
    }

    /// <summary>The true phase is by Zakharov and Shabat's formula.</summary>
    [Fact]
    public void TheErrorOfThePhaseAllowsForThatOfTheShiftAtAHighCommonVelocity()
    {
        var pair = new Problem
        {
            Initial = new() { Omega0 = 0.2, D0 = new(-12 / Math.Sqrt(0.2)), V0 = new(520) },
            Companions = [new() { D0 = new(12 / Math.Sqrt(0.2)), V0 = new(480) }],
        };

        Limits limits = pair.Solve(new() { Tolerance = 1e-3 }).Limits!;

        Assert.Equal(-6986.306499, limits.Phase, limits.PhaseError);
    }

    [Fact]
    public void AMethodThatCannotShareABoxSaysThatTheyMeet() =>
        Assert.Contains("close enough to interact", HeadOn(1, 30).Solve(new() { Until = 0.7, Method = Method.Sifp }).Reason);

    /// <summary>A separate split-step solver finds u up to 9e-5 from the sum of two free solitons.</summary>
    [Theory]
    [InlineData(1e-4, null)]
    [InlineData(1e-2, 0.01)]
    public void TailsThatOverlapAtTheStartAreInTheErrorOfTheField(double tolerance, double? dt)
    {
        var apart = new Problem
        {
            Initial = new() { D0 = new(-4), V0 = new(-15) },
            Companions = [new() { D0 = new(4), V0 = new(15) }],
            Record = new() { Fields = [0.1] },
        };

        Outcome outcome = apart.Solve(new() { Until = 0.1, Tolerance = tolerance, Dt = dt });

        Assert.Equal(dt is null, outcome.Recording!.SharedBox is not null);
        Assert.InRange(outcome.Recording.Fields[0].ErrorAt(new(-5))!.Value, dt is null ? 0 : 9e-5, tolerance);
    }

    private static Problem HeadOn(double omega, double speed) => new()
    {
        Initial = new() { Omega0 = omega, D0 = new(-10 / Math.Sqrt(omega)), V0 = new(speed) },
        Companions = [new() { Omega0 = omega, D0 = new(10 / Math.Sqrt(omega)), V0 = new(-speed) }],
    };
}
