using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Sifp;

public class SifpTests
{
    private const string Saturable = "2*rho/(1+0.5*rho)";

    [Theory]
    [InlineData(1, "2*rho", "0.2*exp(-(y-0.5)^2 + i*y)", 24, 256)]
    [InlineData(1, Saturable, "0.2*exp(-(y-0.5)^2 + i*y)", 24, 256)]
    [InlineData(2, Saturable, "0.2*exp(-(y1-0.5)^2 - (y2+0.3)^2/2 - y1*y2/2 + i*(y1 - 0.6*y2))", 20, 128)]
    public void ItConvergesToSplitAtSecondOrder(int dimension, string beta, string r0, double halfWidth, int points)
    {
        Problem problem = Disturbed(r0, beta, omega0: dimension == 3 ? 0.4 : 0.7, dimension);
        problem = problem with
        {
            Initial = problem.Initial with { V0 = SpaceVector.From(dimension, axis => 0.7 - axis), D0 = new(3), Gamma0 = 1 },
            Record = new() { Fields = [0.4] },
        };
        var grid = new SolverSettings { Until = 0.4, HalfWidth = halfWidth, Points = points, Boundary = Boundary.Periodic };
        double step = dimension == 3 ? 0.04 : 0.01;

        Outcome split = problem.Solve(grid with { Dt = step });
        Outcome coarse = problem.Solve(grid with { Method = Method.Sifp, Dt = step });
        Outcome fine = problem.Solve(grid with { Method = Method.Sifp, Dt = step / 2 });

        Func<Outcome, double>[] errors =
        [
            run => run.End!.Omega - split.End!.Omega,
            run => (run.End!.Velocity - split.End!.Velocity).Length(),
            run => (run.End!.D - split.End!.D)!.Value.Length(),
            run => (run.End!.Gamma - split.End!.Gamma)!.Value,
            run => (run.End!.Xi - split.End!.Xi)!.Value,
            run => run.Residual!.Value,
            run => Apart(run.Recording!.Fields[0], split.Recording!.Fields[0]),
        ];
        Assert.All(errors, error => Assert.InRange(Math.Log2(error(coarse) / error(fine)), 1.8, 2.3));

        static double Apart(Snapshot one, Snapshot other)
        {
            double[][] near = [.. one.ClearAxes().Select(axis => axis[((axis.Length / 2) - 6)..((axis.Length / 2) + 6)])];
            return one.At(near).Zip(other.At(near), (u, w) => (u - w).Magnitude).Max();
        }
    }

    [Fact(Explicit = true)]
    [LongTest]
    public void InThreeDimensionsItConvergesToSplitAtSecondOrder() =>
        ItConvergesToSplitAtSecondOrder(3, Saturable, "0.2*exp(-((y1-0.5)^2 + y2^2 + (y3+1)^2)/3 + i*(y1 - 0.6*y2 + 0.3*y3)/2)", 16, 80);

    /// <summary>The limits are those of the Zakharov–Shabat eigenvalue.</summary>
    [Fact]
    public void OnAutomaticSettingsItFindsTheSteadyState()
    {
        Outcome outcome = Disturbed("0.2*exp(-y^2+1.5*i*y)").Solve(new() { Method = Method.Sifp, Tolerance = 1e-5 });
        Assert.Equal(Status.Steady, outcome.Status);
        Assert.Equal(1.47282457, outcome.Limits!.Omega, outcome.Limits.OmegaError);
        Assert.Equal(0.19776756, outcome.Limits.Velocity.X1, outcome.Limits.VelocityError.X1);
    }

    [Theory]
    [InlineData("-0.6*phi", "2*rho")]
    [InlineData("-0.05*phi", "rho^3")]
    public void WhereTheSolitonGoesItPointsToSplit(string r0, string beta)
    {
        Outcome outcome = Disturbed(r0, beta).Solve(new() { Method = Method.Sifp, Tolerance = 1e-4 });
        Assert.Equal(Status.Unresolved, outcome.Status);
        Assert.Contains("method: split", outcome.Reason);
    }
}
