using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Simulations;

public class TimedRunTests
{
    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    public void ThePapersExampleHasItsCoordinatesAtTimeOne(double tolerance)
    {
        Outcome outcome = Paper.Solve(new() { Until = 1, Tolerance = tolerance });

        // From an independent NumPy solver, to eight decimals.
        Assert.Equal((Status.Finished, 1), (outcome.Status, outcome.EndTime));
        Assert.InRange(outcome.EndError!.Value, 0, tolerance);
        double allowed = outcome.EndError.Value + 1e-8;
        Assert.Equal(1.00120833, outcome.End!.Omega, allowed);
        Assert.Equal(0.49999495, outcome.End.Velocity.X1, allowed);
        Assert.Equal(0.00003528, outcome.End.D!.Value.X1, allowed);
        Assert.Equal(1.00180309, outcome.End.Gamma!.Value, allowed);
        Assert.Equal(0.50002369, outcome.End.Position.X1, allowed);
    }

    [Theory]
    [InlineData("2*rho")]
    [InlineData("sqrt(rho)")]
    [InlineData("3*rho^1.5")]
    public void AnUndisturbedSolitonKeepsItsCoordinates(string beta)
    {
        Problem problem = Disturbed("0", beta, omega0: 3);
        Outcome outcome = (problem with { Initial = problem.Initial with { V0 = new(-16), D0 = new(7), Gamma0 = 2 } })
            .Solve(new() { Until = 5 });

        CollectiveCoordinates end = outcome.End!;
        double[] errors = [end.Omega - 3, end.Velocity.X1 + 16, end.Position.X1 + 73, end.D!.Value.X1 - 7, end.Gamma!.Value - 2];
        Assert.All(errors, error => Assert.Equal(0, error, 1e-6));
    }

    [Fact]
    public void AConvergenceStudyRunsOnTheUsersGridAndConverges()
    {
        Outcome[] runs = [.. Enumerable.Range(0, 3).Select(j =>
            Disturbed("0.3*phi").Solve(new() { Until = 1, HalfWidth = 32, Points = 512, Dt = 0.04 / (1 << j) }))];

        Assert.Equal([25, 50, 100], runs.Select(run => run.Steps));
        Assert.InRange(Math.Log2((runs[0].End!.Omega - runs[1].End!.Omega) / (runs[1].End!.Omega - runs[2].End!.Omega)), 4, 7);
        Assert.Equal(Status.Finished, Paper.Solve(new() { Until = 1, HalfWidth = 16, Points = 16, Dt = 0.3 }).Status);
    }
}
