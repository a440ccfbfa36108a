using NlsSweep.Adversary;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Sweeps.Tests;

/// <summary>A slice of the <c>honesty</c> benchmark: the first problems of each family whose tolerance makes them quick.</summary>
public class HonestyTests
{
    private const int Seed = 7;

    [Theory]
    [InlineData("cubic", 12, 1e-7)]
    [InlineData("scales", 12, 1e-7)]
    [InlineData("timed", 20, 1e-7)]
    [InlineData("pulses", 2, 1e-3)]
    [InlineData("kicks", 2, 1e-4)]
    [InlineData("collisions", 2, 1e-4)]
    [InlineData("potentials", 2, 1e-4)]
    [InlineData("trapped", 1, 1e-4)]
    [InlineData("sifp", 3, 1e-4)]
    [InlineData("plane", 1, 1e-4)]
    [InlineData("radial", 2, 1e-3)]
    [InlineData("fields", 6, 1e-7)]
    [InlineData("masses", 4, 1e-7)]
    [InlineData("ground", 2, 1e-5)]
    [InlineData("logarithm", 4, 1e-7)]
    [InlineData("rectangles", 2, 1e-3)]
    [InlineData("drives", 6, 1e-6)]
    [InlineData("quenches", 3, 1e-6)]
    [InlineData("losses", 4, 1e-5)]
    [InlineData("defects", 1, 1e-4)]
    public void ErrorsCoverTheTruthAndNothingIsFalse(string name, int count, double finest)
    {
        Family family = Family.All.Single(family => family.Name == name);
        IEnumerable<Trial> trials = Enumerable.Range(0, 1000).Select(number => family.Problem(Seed, number))
            .Where(trial => trial.Sweep.Tolerance >= finest && (name is not ("plane" or "sifp") || trial.Sweep.Solver.Contains("until")));
        CancellationToken cancellation = TestContext.Current.CancellationToken;

        Score[] scores =
            [.. trials.Take(count)
                .Select(trial => Referee.Judge(trial.Sweep, trial.Sweep.Solve(cancellation), trial.FindTruth(cancellation)))];

        Assert.Empty(scores.SelectMany(score => score.Uncovered.Concat(score.Falsehoods)));
        Assert.InRange(scores.Sum(score => score.Tested), count, int.MaxValue);
    }

    [Fact]
    public void TheRefereeCatchesAWrongValueAMissingSolitonAndAFalseFate()
    {
        var sweep = new SweepText(1e-4, new TypedSoliton("0.2*phi"));
        Outcome outcome = sweep.Solve(TestContext.Current.CancellationToken);
        Outcome twoSolitons = Truths.OfEigenvalues([(1.96, 0), (0.5, 3)]);
        OutgoingSoliton trapped = outcome.FinalState!.Solitons[0] with { Fate = Fate.Trapped };

        Assert.Empty(Judge(Truths.OfEigenvalues([(1.96, 0)])).Uncovered);
        Assert.Contains(Judge(Truths.OfEigenvalues([(1.9603, 0)])).Falsehoods, fault => fault.Contains("tolerances"));
        Assert.Contains(Judge(Truths.OfEigenvalues([(1.96, 1e-4)])).Uncovered, fault => fault.Contains("v_inf"));
        Assert.Contains(Judge(twoSolitons).Falsehoods, fault => fault.Contains("missing"));
        Assert.Single(Judge(outcome with { FinalState = outcome.FinalState with { Solitons = [trapped] } }).Falsehoods);

        Score Judge(Outcome truth) => Referee.Judge(sweep, outcome, truth);
    }
}
