using System.Numerics;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

public class FrameTests
{
    private static readonly SolverSettings Direct = new() { Frame = Frame.Fixed, Until = 1 };

    /// <summary>u(0) and u(4) are from an independent NumPy solver.</summary>
    [Theory]
    [InlineData("Split", "Moving")]
    [InlineData("Split", "Fixed")]
    [InlineData("Sifp", "Moving")]
    public void TheFieldIsRebuiltInTheLabFrame(string method, string frame)
    {
        var solver = new SolverSettings { Until = 1, Method = Enum.Parse<Method>(method), Frame = Enum.Parse<Frame>(frame) };
        Snapshot field = Field(Paper, solver);

        Complex[] u = field.At([[0, 4]]);
        Assert.InRange((u[0] - new Complex(-0.32749327, 0.83638535)).Magnitude, 0, 1e-6);
        Assert.InRange((u[1] - new Complex(-0.07122021, -0.01610535)).Magnitude, 0, 1e-6);
        Assert.Equal(2.06540791, field.Soliton!.Value.Phase, 1e-6);
        Assert.Equal(0, field.Cells().Sum(cell => cell.Phi * cell.R.Real) * field.Grid.Spacing, 1e-6);

        // The same solver's soliton at this time is √ω·sech(√ω·(x − X)), with its phase Θ + v·(x − X)/2.
        (double root, double velocity, double position) = (Math.Sqrt(1.00120833), 0.49999495, 0.50002369);
        Assert.NotEmpty(field.Cells());
        Assert.All(field.Cells(), cell =>
        {
            double y = cell.X.X1 - position;
            Assert.Equal(root / Math.Cosh(root * y), cell.Phi, 2e-6);
            Complex rebuilt = (cell.Phi + cell.R) * Complex.FromPolarCoordinates(1, 2.06540791 + (velocity * y / 2));
            Assert.InRange((cell.U - rebuilt).Magnitude, 0, 2e-6);
        });
    }

    [Fact]
    public void AFastSolitonMatchesADirectSolveButNotOneBetweenWalls()
    {
        Problem fast = Paper with { Initial = Paper.Initial with { V0 = new(16), D0 = new(-1) } };
        Snapshot direct = Field(fast, Direct with { Boundary = Boundary.Periodic, HalfWidth = 64, Points = 2048, Dt = 1e-3 });

        Assert.InRange(Error(Field(fast, new() { Until = 1 })), 0, 1e-6);
        Assert.InRange(Error(Field(fast, Direct with { Boundary = Boundary.Zero, HalfWidth = 16, Points = 512, Dt = 1e-3 })), 0.1, 2);

        double Error(Snapshot field) => field.Cells().Zip(direct.At(field.ClearAxes()), (cell, u) => (cell.U - u).Magnitude).Max();
    }

    /// <summary>A wall acts as the soliton's mirror image, and the two advance each other by ln(1 + 4ω/v²)/√ω.</summary>
    [Fact]
    public void AWallReflectsASolitonWithTheKnownShift()
    {
        var problem = new Problem { Initial = new() { V0 = new(4) } };
        Outcome outcome = problem.Solve(Direct with { Boundary = Boundary.Zero, HalfWidth = 24, Until = 12 });

        Assert.Equal((Status.Finished, 24), (outcome.Status, outcome.Used!.HalfWidth));
        Assert.Equal(-4, outcome.End!.Velocity.X1, 1e-6);
        Assert.Equal(-Math.Log(1.25), outcome.End.Position.X1, 1e-6);
        Assert.Equal(0, outcome.Balance!.RadiatedMass!.Value, 1e-6);
    }

    [Fact]
    public void BothFramesGiveTheSameSteadyState()
    {
        Problem problem = Disturbed("0.2*exp(-y^2+1.5*i*y)");
        problem = problem with { Initial = problem.Initial with { V0 = new(-1), D0 = new(3), Gamma0 = 2 } };
        (Limits moving, Limits still) = (problem.Solve().Limits!, problem.Solve(new() { Frame = Frame.Fixed }).Limits!);

        Assert.Equal(moving.Velocity.X1, still.Velocity.X1, still.VelocityError.X1);
        Assert.Equal(moving.Shift.X1, still.Shift.X1, still.ShiftError.X1);
        Assert.Equal(moving.Phase, still.Phase, still.PhaseError);
    }

    [Theory]
    [InlineData(7, 7, "Steady")]
    [InlineData(7, -7, "Failed")]
    [InlineData(3, 0, "Failed")]
    [InlineData(40, -0.1, "Failed")]
    [InlineData(40, 0, "Steady")]
    public void UnderSifpSolitonsThatWouldMeetSaySo(double d0, double v0, string status)
    {
        Outcome[] outcomes = [.. Pair(d0, v0).Solve(new() { Method = Method.Sifp, Tolerance = 1e-4 }).EachSoliton()];
        Assert.Equal([status, status], outcomes.Select(outcome => outcome.Status.ToString()));
        Assert.Equal(-v0, outcomes[1].Limits!.Velocity.X1, 1e-6);
        Assert.Equal(status == "Failed", outcomes[0].Reason?.Contains("of soliton 1") == true);
    }

    [Fact]
    public void InAFixedFrameSolitonsPassThroughEachOther()
    {
        Outcome[] outcomes = [.. Pair(12, -4).Solve(Direct with { Until = 6, Tolerance = 1e-5 }).EachSoliton()];
        Assert.Equal(-12 - Math.Log(1.25), outcomes[0].End!.Position.X1, 1e-5);
        Assert.Equal(12 + Math.Log(1.25), outcomes[1].End!.Position.X1, 1e-5);
    }

    [Fact]
    public void ATrajectoryHoldsWhatRunsThatEndAtItsTimesGive()
    {
        Recording recording = (Paper with { Record = new() { Every = 0.1, Fields = [0, 30] } }).Solve().Recording!;

        Assert.Equal([0, 0.1, 0.2, 0.3], recording.Trajectory.Take(4).Select(moment => moment.Time));
        Assert.Equal(1.00180309, recording.Trajectory[10].Coordinates!.Gamma!.Value, 1e-6);
        Assert.Equal([0, 30], recording.Fields.Select(field => field.Time));
    }

    [Fact]
    public void RecordingDoesNotChangeAFixedStep()
    {
        var solver = new SolverSettings { Method = Method.Sifp, Until = 0.9, HalfWidth = 16, Points = 128, Dt = 0.03 };
        Outcome recorded = (Paper with { Record = new() { Every = 0.1 } }).Solve(solver with { Boundary = Boundary.Periodic });

        Assert.Equal([0, 0.09, 0.21, 0.3], recorded.Recording!.Trajectory.Take(4).Select(moment => moment.Time));
        Assert.Equal(Paper.Solve(solver with { Boundary = Boundary.Periodic }).End, recorded.End);
    }

    /// <summary>A direct solve of each pair moves its solitons by more than the tolerance.</summary>
    [Theory]
    [InlineData("2*rho + 10", 10.1, 16, 10)]
    [InlineData("2*rho - 0.1", 0, 16, 10)]
    [InlineData("2*rho - 0.5*rho^2", 1.4999, 9, 5)]
    [InlineData("2*rho", 1, 11, 100)]
    public void APullThatMovesTheSolitonsIsNoticed(string beta, double omega0, double d0, double until)
    {
        Problem pair = Disturbed("0", beta, omega0);
        pair = pair with { Initial = pair.Initial with { D0 = new(d0) }, Companions = [pair.Initial with { D0 = new(-d0) }] };

        double direct = pair.Solve(Direct with { Until = until }).End!.Position.X1;
        Assert.InRange(d0 - direct, 2e-6, 2 * d0);
        Assert.Equal(direct, pair.Solve(new() { Until = until }).End!.Position.X1, 1e-6);
    }

    [Fact]
    public void ASolitonSaysThatItIgnoresAnothersRadiation()
    {
        Problem pair = Pair(20, 1) with { Companions = [Disturbed("0.2*exp(-y^2)").Initial with { D0 = new(-20) }] };
        Outcome outcome = pair.Solve(new() { Until = 1 });

        Assert.Contains("does not feel", outcome.Note);
        Assert.Null(outcome.Next!.Note);
    }

    [Fact]
    public void ASolitonThatTheLayerSwallowsIsToldFromOneThatGoesOn()
    {
        Outcome outcome = new Problem { Initial = new() { V0 = new(2) } }.Solve(Direct with { HalfWidth = 30, Until = 30 });
        Assert.Contains("never lost, and these with no soliton; raise half_width (30)", outcome.Reason);
    }

    [Theory]
    [InlineData(19)]
    [InlineData(-70)]
    public void APeriodicBoxHasNoEdge(double d0)
    {
        var problem = new Problem { Initial = new() { V0 = new(2), D0 = new(d0) } };
        CollectiveCoordinates end = problem.Solve(Direct with { Boundary = Boundary.Periodic, HalfWidth = 20 }).End!;

        Assert.Equal(1, end.Omega, 1e-6);
        Assert.Equal(d0 + 2, end.Position.X1, 1e-6);
    }

    [Theory]
    [InlineData("Periodic", 5.25)]
    [InlineData("Periodic", 12)]
    [InlineData("Zero", 11)]
    public void ASolitonThatHasMetTheBoundaryIsNotRecordedAsRadiation(string boundary, double time)
    {
        var problem = new Problem { Initial = new() { V0 = new(4) }, Record = new() { Fields = [time] } };
        SolverSettings box = Direct with { Boundary = Enum.Parse<Boundary>(boundary), HalfWidth = 20, Until = time };
        Snapshot field = problem.Solve(box).Recording!.Fields[0];

        Assert.Equal(1, field.Cells().Max(cell => cell.Phi), 0.01);
        Assert.InRange(field.Cells().Max(cell => cell.R.Magnitude), 0, 1e-5);
    }

    [Theory]
    [InlineData("Zero")]
    [InlineData("Absorbing")]
    public void EvenAConvergenceStudyNeedsItsSolitonInTheBox(string boundary)
    {
        SolverSettings study = Direct with { Boundary = Enum.Parse<Boundary>(boundary), HalfWidth = 20, Points = 256, Dt = 0.01 };
        Outcome outcome = new Problem { Initial = new() { D0 = new(70) } }.Solve(study);

        Assert.Equal(Status.Unresolved, outcome.Status);
        Assert.Contains("outside the box; raise half_width (20)", outcome.Reason);
    }

    /// <summary>Two solitons in one place are 2·sech x, whose eigenvalues are 3i/2 and i/2 (Satsuma and Yajima).</summary>
    [Fact]
    public void TheExactCheckSeesAllThatSharesTheBox()
    {
        var soliton = new InitialState { D0 = new(3), V0 = new(1), Gamma0 = 2 };
        Outcome outcome = new Problem { Initial = soliton, Companions = [soliton] }.Solve(Direct with { Until = 0.01, ExactCheck = true });

        Assert.Equal(2, outcome.Exact!.Solitons);
        Assert.Equal(9, outcome.Exact.Omega!.Value, 1e-7);
        Assert.Equal(1, outcome.Exact.Velocity!.Value, 1e-7);
    }

    [Theory]
    [InlineData("Zero", 1, "Unsettled", "bounce between the walls")]
    [InlineData("Zero", 0, "Steady", "the box is closed")]
    [InlineData("Periodic", 1, "Steady", "the box is closed")]
    public void ALargeClosedBoxDoesNotPassForTheWholeLine(string boundary, double v0, string status, string remark)
    {
        var box = new SolverSettings { Frame = Frame.Fixed, Boundary = Enum.Parse<Boundary>(boundary), HalfWidth = 100 };
        Outcome outcome = new Problem { Initial = new() { V0 = new(v0) } }.Solve(box);

        Assert.Equal(status, outcome.Status.ToString());
        Assert.Contains(remark, outcome.Reason ?? outcome.Note);
    }

    [Fact]
    public void AFieldWhoseTimeIsRoundedToAStepIsStillChecked()
    {
        Problem problem = Disturbed("0.01*exp(-y^2+6*i*y)") with { Record = new() { Fields = [0.5] } };
        Outcome coarse = problem.Solve(new() { Until = 0.9, Dt = 0.09, Tolerance = 1e-2 });
        Snapshot field = coarse.Recording!.Fields[0];
        Snapshot fine = (problem with { Record = new() { Fields = [field.Time] } }).Solve(new() { Until = 0.9 }).Recording!.Fields[0];

        double[][] x = [[-2, 0, 2, 4, 6, 8]];
        Assert.Equal(0.54, field.Time);
        Assert.InRange(field.At(x).Zip(fine.At(x), (u, w) => (u - w).Magnitude).Max(), 0, coarse.EndError!.Value);
    }

    /// <summary>Each cubic soliton is advanced by 2·ln|(ζ₁ − ζ̄₂)/(ζ₁ − ζ₂)|/√ω, where ζ = i√ω/2 − v/4 (Zakharov and Shabat).</summary>
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 4)]
    [InlineData(4, 2)]
    public void TheSmallerSolitonKeepsItsRowThroughACollision(double speed, double tallerOmega)
    {
        Problem pair = Pair(-12, speed);
        pair = pair with { Companions = [pair.Companions[0] with { Omega0 = tallerOmega }] };
        Outcome small = pair.Solve(Direct with { Until = 24 / speed, Tolerance = 1e-4 });

        double root = Math.Sqrt(tallerOmega);
        double advance = 2 * Math.Log(double.Hypot(speed, 1 + root) / double.Hypot(speed, 1 - root));
        Assert.Equal((Status.Finished, Status.Finished), (small.Status, small.Next!.Status));
        Assert.Equal(12 + advance, small.End!.Position.X1, 1e-4);
        Assert.Equal(tallerOmega, small.Next.End!.Omega, 1e-4);
        Assert.Equal(0, small.Balance!.RadiatedMass!.Value, 1e-4);
    }

    [Fact]
    public void TwoRowsThatDescribeOneSolitonSaySo()
    {
        Outcome outcome = Pair(0.5, 0).Solve(Direct with { Until = 0.01 });

        Assert.Contains("cannot be told from soliton 1", outcome.Note);
        Assert.Null(outcome.Balance!.RadiatedMass);
    }

    private static Problem Pair(double d0, double v0) =>
        new() { Initial = new() { D0 = new(d0), V0 = new(v0) }, Companions = [new() { D0 = new(-d0), V0 = new(-v0) }] };

    private static Snapshot Field(Problem problem, SolverSettings solver) =>
        (problem with { Record = new() { Fields = [1] } }).Solve(solver).Recording!.Fields[0];
}
