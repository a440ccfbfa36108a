using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Tests.Potentials;

/// <summary>Features that lie where, or are narrower than, one would think to look.</summary>
public sealed class SurveyTests
{
    private const string Stable = "2*rho - 0.5*rho^2";

    [Theory]
    [InlineData("50*exp(-(x - 303.3)^2/0.05^2)", 303.3, 0.05)]
    [InlineData("50*exp(-(x - 9003.3)^2)", 9003.3, 1)]
    [InlineData("sech(x/5 - 2e5)", 1e6, 5)]
    [InlineData("exp(-100*(abs(x) - 4003.3)^2)", 4003.3, 0.1)]
    [InlineData("exp(-(x^2 - 1e6)^2/1e4)", 1000, 0.05)]
    [InlineData("exp(-x^2) + 0.1*exp(-(x - 61.7)^2/0.03^2)", 61.7, 0.03)]
    [InlineData("exp(-x^2)*sin(3*x)^2/x^2", 0, 0.5)]
    public void TheZoneAndTheMeshTakeInEveryFeature(string potential, double place, double width)
    {
        var survey = new PreparedProblem(Fired(potential, new(3), default) with { Solver = new() { Tolerance = 1e-4 } }).PotentialSurvey!;

        Assert.InRange(survey.Zone.End, place + width, place + 2 + (20 * width));
        Assert.InRange(survey.Spacing, width / 20, width);
    }

    [Fact]
    public void ABarrierTooThinToResolveIsNotOverlooked() =>
        Assert.Contains("too sharp", Fired("1e4*exp(-((x - 7.3)/3e-4)^2)", new(3), new(-15)).Solve(new()).Reason);

    [Theory]
    [InlineData(1, "8*exp(-(y - 303.3)^2/0.05^2)", 303.3)]
    [InlineData(2, "exp(-25*((y1 - 140)^2 + (y2 + 33)^2))", 143.8)]
    [InlineData(3, "exp(-(y1 - 200)^2 - (y2 + 100)^2 - (y3 - 200)^2)", 300)]
    public void AFarSpikeOfR0IsWithinTheReach(int dimension, string r0, double distance)
    {
        var problem = new Problem
        {
            Model = new() { Dimension = dimension, Beta = Formula.Parse(Stable) },
            Initial = new() { R0 = Formula.Parse(r0) },
        };

        Assert.InRange(new PreparedProblem(problem).Scales.Reach, distance, distance + 10);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void BeyondIsWhereTheSolitonIsHeading(double d0) =>
        Assert.InRange(Fired("6*exp(-x^2)", new(2), new(d0)).Solve(new() { Tolerance = 1e-3 }).Partition!.Value.Transmitted, 1.99, 2.001);

    /// <summary>The bump turns the soliton by a few degrees, and only then is the barrier in its way.</summary>
    [Fact]
    public void ADeflectedSolitonIsNotSteadyWhileItHeadsForMore()
    {
        Problem problem =
            Fired("0.5*exp(-x1^2 - (x2 - 2)^2) + 3*exp(-((x1 - 400)^2 + (x2 + 30)^2)/4)", new(2), new(-15), 2, Stable);

        Outcome outcome = (problem with { Initial = problem.Initial with { Omega0 = 0.5 } }).Solve(new() { Tolerance = 1e-3 });

        Assert.Equal((Status.Unresolved, null), (outcome.Status, outcome.Partition));
        Assert.Contains("off its first line of flight, at x = 39", outcome.Reason);
    }

    /// <summary>One collision is typed twice. The first time, r0 supplies the velocity that leads to the bump.</summary>
    [Fact]
    public void ATimedRunFeelsWhatLiesOffTheTypedLine()
    {
        Problem aimed = Fired("0.5*exp(-((x1 - 24)^2 + (x2 - 24)^2)/4)", new(2, 2), default, 2, Stable);
        Problem askew = aimed with { Initial = new() { V0 = new(2), R0 = Formula.Parse("phi*(exp(i*y2) - 1)") } };
        var solver = new SolverSettings { Until = 15, Tolerance = 1e-2 };

        (Outcome expected, Outcome outcome) = (aimed.Solve(solver), askew.Solve(solver));

        Assert.InRange(expected.End!.Position.X1, 28, 29.8);
        Assert.Equal(expected.End.Position.X1, outcome.End!.Position.X1, 1e-2);
        Assert.Null(outcome.Partition);
        Assert.Contains("the masses by side are left out", outcome.Note);
    }
}
