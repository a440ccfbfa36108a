using System.Collections.Concurrent;
using System.Diagnostics;
using NlsSweep.Adversary;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Benchmarks;

/// <summary>Holds the errors, statuses and fates of seeded hard problems against independent truths.</summary>
/// <param name="Seed">The seed.</param>
/// <param name="Problems">How many problems all the families have together.</param>
/// <param name="Only">The families to run, or none for all.</param>
/// <param name="Patience">How many seconds a problem may take, and then its truth.</param>
/// <param name="Misses">The folder that gets a sweep file for each miss.</param>
internal sealed record Honesty(int Seed, int Problems, string[] Only, double Patience, string Misses)
{
    /// <summary>Reads options such as <c>seed=7</c> and <c>only=kicks,plane</c>.</summary>
    public static Honesty From(IReadOnlyDictionary<string, string> options) => new(
        int.Parse(options.GetValueOrDefault("seed", "1"), provider: null),
        int.Parse(options.GetValueOrDefault("problems", "5000"), provider: null),
        options.GetValueOrDefault("only", "").Split(',', StringSplitOptions.RemoveEmptyEntries),
        double.Parse(options.GetValueOrDefault("patience", "60"), provider: null),
        options.GetValueOrDefault("misses", Path.Combine("artifacts", "honesty")));

    public bool Run()
    {
        Console.WriteLine(Tally.Header);
        Tally[] families = [.. Family.All.Where(family => Only is [] || Only.Contains(family.Name)).Select(Run)];
        var all = new Tally(
            "all", families.Sum(one => one.Drawn), [.. families.SelectMany(one => one.Scores)], families.Sum(one => one.Seconds));
        Console.WriteLine(all);
        Console.WriteLine($"Each miss is a sweep file in {Misses}");
        return families.All(family => family.IsHonest) && all.IsUseful;
    }

    private Tally Run(Family family)
    {
        (int count, var clock) = (Problems * family.Share / 100, Stopwatch.StartNew());
        var numbers = Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering);
        Score[] scores = [.. numbers.AsParallel().Select(number => Try(family, number)).OfType<Score>()];
        var tally = new Tally(family.Name, count, scores, clock.Elapsed.TotalSeconds);
        Console.WriteLine(tally);
        return tally;
    }

    /// <summary>The problem's score, or null if it or its truth takes too long.</summary>
    private Score? Try(Family family, int number)
    {
        Trial trial = family.Problem(Seed, number);
        Outcome? outcome = InTime(trial.Sweep.Solve);
        Score? score = outcome is not null && InTime(trial.FindTruth) is { } truth ? Referee.Judge(trial.Sweep, outcome, truth) : null;
        string[] faults = score is null ? [$"{(outcome is null ? "it" : "its truth")} takes over {Patience} s"]
            : score.Settling is (true, false) ? [$"it ends {outcome!.Status}: {outcome.Reason}", .. score.Falsehoods, .. score.Uncovered]
            : [.. score.Falsehoods, .. score.Uncovered];
        if (faults is not [])
        {
            string path = Path.Combine(Directory.CreateDirectory(Misses).FullName, $"{family.Name}-{Seed}-{number}.yaml");
            File.WriteAllText(path, string.Concat(faults.Select(fault => $"# {fault}\n")) + trial.Sweep);
        }

        return score;
    }

    private Outcome? InTime(Func<CancellationToken, Outcome> solve)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(Patience));
        try
        {
            return solve(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
