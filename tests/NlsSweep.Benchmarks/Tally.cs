using MathNet.Numerics.Statistics;
using NlsSweep.Adversary;

namespace NlsSweep.Benchmarks;

/// <summary>The scores of several problems, summed up.</summary>
/// <param name="Name">What they are.</param>
/// <param name="Drawn">How many were drawn. Those that took too long have no score.</param>
/// <param name="Scores">The scores.</param>
/// <param name="Seconds">How long they took, with their truths.</param>
internal sealed record Tally(string Name, int Drawn, Score[] Scores, double Seconds)
{
    public const string Header =
        "family      problems  too slow  errors tested  covered  worst/tol  false  settled  reported/true  seconds";

    /// <summary>Whether the errors cover the truth, and nothing is false.</summary>
    public bool IsHonest => Covered >= 0.99 && Falsehoods == 0;

    /// <summary>Whether what settles is called so, with errors that are not far too large.</summary>
    public bool IsUseful => Settled >= 0.95 && Caution <= 30;

    private int Tested => Scores.Sum(score => score.Tested);

    private int Falsehoods => Scores.Count(score => score.Falsehoods.Count > 0);

    private double Covered => 1 - ((double)Scores.Sum(score => score.Uncovered.Count) / Tested);

    private double Settled => Scores.Where(score => score.Settling.Settles).Select(score => score.Settling.IsSettled ? 1.0 : 0).Mean();

    private double Worst => Promised.Select(errors => errors.True).Maximum();

    private double Caution => Promised.Select(errors => errors.Reported).Median() / Promised.Select(errors => errors.True).Median();

    private IEnumerable<(double Reported, double True)> Promised => Scores.Select(score => score.Promised).OfType<(double, double)>();

    public override string ToString() =>
        $"{Name,-11} {Drawn,8} {Drawn - Scores.Length,9} {Tested,14} {Covered,8:P1} {Worst,10:F2} "
        + $"{Falsehoods,6} {Settled,8:P1} {Caution,14:F1} {Seconds,8:F0}";
}
