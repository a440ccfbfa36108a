using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Tests;

/// <summary>Refinement on made-up outcomes, whose borders are known exactly.</summary>
public sealed class RefinementTests
{
    private const string Line = "initial: {r0: a*phi}\nsweep: {a: [0, 1]}\n";
    private const string Plane = "initial: {r0: a*b*phi}\nsweep: {a: {from: 0, to: 1, count: 9}, b: {from: 0, to: 1, count: 9}}\n";

    [Fact]
    public void EveryBorderCellOfAFineGridIsFoundWithATenthOfItsPoints()
    {
        static bool Inside(double a, double b) => double.Hypot(a - 0.5, b - 0.45) < 0.3 + (0.05 * Math.Sin(9 * a));

        Refinement refinement =
            Run(Plane + "refine: {column: t_end, resolution: 1/256}", at => Timed(Inside(at[0], at[1]) ? 1 + (0.1 * at[0]) : 0));

        (double, double)[] expected =
        [
            .. from a in Enumerable.Range(0, 256)
               from b in Enumerable.Range(0, 256)
               where new[] { (0, 0), (0, 1), (1, 0), (1, 1) }.DistinctBy(to => Inside((a + to.Item1) / 256.0, (b + to.Item2) / 256.0))
                   .Count() > 1
               select (a / 256.0, b / 256.0),
        ];
        Assert.Equal(expected, refinement.Thresholds.Select(found => (found.From[0], found.From[1])));
        Assert.InRange(refinement.Count, 0, 256 * 256 / 10);
    }

    [Theory]
    [InlineData("resolution: 1e-4", 60, 1e-4)]
    [InlineData("budget: 60", 60, 2e-5)]
    [InlineData("budget: 12", 12, 0.13)]
    public void TwoThresholdsAreBracketedWithinTheBudget(string limit, int most, double width)
    {
        Refinement refinement = Run(
            Line + $"refine: {{column: t_end, {limit}}}", at => at[0] < 0.3 ? new Outcome(Status.Dispersed) : Timed(at[0] < 0.71 ? 0 : 1));

        Assert.InRange(refinement.Count, 0, most);
        Assert.Equal(2, refinement.Thresholds.Length);
        Assert.All(refinement.Thresholds.Zip([0.3, 0.71]), pair =>
        {
            Assert.InRange(pair.Second, pair.First.From[0], pair.First.To[0]);
            Assert.InRange(2 * pair.First.Error(0), 0, width);
        });
    }

    [Fact]
    public void ItEndsWhereValuesAreMissingLevelOrWild()
    {
        const string Sweep = Plane + "refine: {column: t_end, resolution: 1/32}";
        var random = new Random(1);

        Assert.Equal(81, Run(Sweep, _ => new Outcome(Status.Failed)).Count);
        Assert.Equal(81, Run(Sweep, _ => Timed(1 + (1e-7 * random.NextDouble()))).Count);
        Assert.InRange(Run(Sweep, _ => new Outcome((Status)random.Next(7))).Count, 1000, 33 * 33);
    }

    [Fact]
    public void ABudgetWithNoJumpToFindGoesToTheSteepestSlope()
    {
        SweepPlan plan = Yaml.Plan(Line + "refine: {column: t_end, budget: 200}");

        double[] places = [.. Run(Line + "refine: {column: t_end, budget: 200}", at => Timed(Math.Tanh(20 * (at[0] - 0.6))))
            .Points().Select(index => plan[index].Values[0])];

        Assert.Equal(200, places.Length);
        Assert.InRange(places.Count(a => Math.Abs(a - 0.6) < 0.1), 160, 200);
    }

    [Fact]
    public void AnEvenSlopeIsNoThresholdHoweverSmallTheBudget() =>
        Assert.Empty(Run(Line + "refine: {column: t_end, budget: 5}", at => Timed(at[0])).Thresholds);

    [Fact]
    public async Task EachChangeOfFateIsAThresholdThatNamesBothSides()
    {
        const string Sweep = Line + "refine: {column: fate, resolution: 1e-3, contrast: 1}";
        Outcome swinging = FinalStates.One(Fate.Trapped) with { Status = Status.Unsettled };

        Threshold[] found =
            Run(Sweep, at => at[0] < 0.3 ? FinalStates.One(Fate.Reflected) : at[0] < 0.6 ? FinalStates.One(Fate.Transmitted) : swinging)
                .Thresholds;

        Assert.Equal([0.3, 0.6], found.Select(threshold => Math.Round(threshold.Middle(0), 2)));
        Assert.EndsWith(": fate changes from transmitted to trapped", found[1].Describe(Yaml.Plan(Sweep)));
        SideTable table = Threshold.Table(Yaml.Plan(Sweep), found);
        Assert.Equal([("fate_from", CellType.Text), ("fate_to", CellType.Text)], table.Columns[^2..]);
        Assert.Equal(
            ["steady", "steady", "reflected", "transmitted"], (await table.Rows.FirstAsync(TestContext.Current.CancellationToken))[^4..]);
    }

    [Fact]
    public void OneMoreSolitonIsAJumpHoweverManyThereAre()
    {
        const string Sweep = Line + "refine: {column: solitons_out, resolution: 1e-3}";

        Threshold[] found = Run(Sweep, at => Several(at[0] < 0.2 ? 1 : at[0] < 0.7 ? 30 : 31)).Thresholds;

        Assert.Equal([0.2, 0.7], found.Select(threshold => Math.Round(threshold.Middle(0), 2)));
        Assert.EndsWith(": solitons_out changes from 30 to 31", found[1].Describe(Yaml.Plan(Sweep)));

        static Outcome Several(int count) => FinalStates.Ending(Fate.Bound, [.. Enumerable.Repeat(FinalStates.Soliton(Fate.Bound), count)]);
    }

    [Fact]
    public void ARowWithoutAFinalStateIsNoChangeOfFate()
    {
        Refinement refinement = Run(
            Plane + "refine: {column: fate, resolution: 1/32}",
            at => at is [0.5, 0.5] ? new Outcome(Status.Steady) : FinalStates.One(at[0] < 0.52 ? Fate.Reflected : Fate.Trapped));

        Assert.Equal(32, refinement.Thresholds.Length);
        Assert.All(refinement.Thresholds, found => Assert.Equal(0.5, found.From[0]));
        Assert.All(refinement.Thresholds, found => Assert.True(found.Before.HasFinalState && found.After.HasFinalState));
    }

    [Theory]
    [InlineData(Line + "solver: {until: 1}\nrefine: {column: fate, budget: 9}", "a timed run has no 'fate'")]
    [InlineData("initial: {r0: fate*phi}\nsweep: {fate: [0, 1]}\nrefine: {column: fate, budget: 9}", "Did you mean 'fate_result'?")]
    public void AFateThatCannotBeRefinedByIsAMistake(string sweep, string message) =>
        Assert.Contains(message, Assert.Single(Yaml.Read(sweep).Messages));

    [Theory]
    [InlineData("1e-9")]
    [InlineData("1e9")]
    public void ADerivedColumnOfAnyScaleIsRefinedAtItsJumpAndNotWithinItsErrors(string scale)
    {
        string sweep = Line + $"derive: {{E: {scale}*omega_inf}}\nrefine: {{column: E, resolution: 1e-3}}";

        Threshold found = Assert.Single(Run(sweep, at => Settled(at[0] < 0.3 ? 1 : 2)).Thresholds);

        Assert.InRange(0.3, found.From[0], found.To[0]);
        Assert.InRange(found.Error(0), 0, 1e-3);
        Assert.Equal(2, Run(sweep, at => Settled(1 + (1e-7 * at[0]))).Count);

        static Outcome Settled(double omega) => FinalStates.Ending(Fate.Free, FinalStates.Soliton(Fate.Free, omega));
    }

    private static Outcome Timed(double value) => new(Status.Finished) { EndTime = value };

    private static Refinement Run(string sweep, Func<double[], Outcome> outcome)
    {
        SweepPlan plan = Yaml.Plan(sweep);
        var refinement = new Refinement(plan);
        while (refinement.Round.Length > 0)
        {
            refinement.Advance(
                refinement.Round.Select(index => plan[index]).Select(point => new ResultRow(point, new(outcome(point.Values), 0))));
        }

        return refinement;
    }
}
