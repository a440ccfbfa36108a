using NlsSweep.Cluster.Coordination;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Terminal;

/// <summary>The words that open and close a run.</summary>
internal static class Summary
{
    private const int MostThresholds = 12;

    public static string Size(SweepPlan plan) => $"{plan.Name}: {Units.Count(plan.Count, "point")}" + plan.Refinement switch
    {
        null => "",
        { Budget: { } budget } => $" to start with, and up to {budget:N0}",
        _ => " to start with",
    };

    public static string Stopped(SweepProgress end) =>
        $"Stopped with {end.Tally.Done:N0} of {Units.Count(end.Points, "point")} saved. The same command goes on from there.";

    public static ExitCode Code(Tally tally) => tally.Failures > 0 ? ExitCode.Incomplete : ExitCode.Success;

    /// <summary>The counts by status and by fate, the ranges of the main results, and any thresholds.</summary>
    public static async Task<string[]> LinesAsync(SweepStore store, SweepPlan plan, SweepProgress end, TimeSpan elapsed)
    {
        Threshold[] thresholds = (await store.RefineAsync(plan))?.Thresholds ?? [];
        IEnumerable<string> found = plan.Refinement is null || end.State != SweepState.Done ? []
            : thresholds is [] ? [$"No threshold: {plan.Refinement.Column} has no jump between the points."]
            : thresholds.Length > MostThresholds ? [$"The outcome jumps in {thresholds.Length:N0} cells."]
            : thresholds.Select(threshold => $"Threshold at {threshold.Describe(plan)}");
        (string, string)[] ranges = end.State == SweepState.Done ? await ResultRanges.OfAsync(store, plan, known: Limits(plan)) : [];
        return [.. Lines(plan, end, elapsed, ranges), .. found, .. OlderRows.Lines(plan, end.Tally.Older, end.State == SweepState.Done)];
    }

    /// <summary>The columns whose ranges the tally keeps.</summary>
    private static string[] Limits(SweepPlan plan) => ["omega_inf", .. plan.Shape.Components("v_inf")];

    private static IEnumerable<string> Lines(SweepPlan plan, SweepProgress end, TimeSpan elapsed, (string Name, string Range)[] ranges)
    {
        Tally tally = end.Tally;
        yield return end.State != SweepState.Done
            ? Stopped(end)
            : $"{plan.Name}: {Units.Count(end.Points, "point")} in {Units.Time(elapsed.TotalSeconds)} "
                + $"({tally.Computed:N0} computed, {tally.Reused:N0} reused)";
        if (plan.MayShare && tally.Computed - tally.Simulations is > 0 and var saved)
        {
            yield return $"  They took {Units.Count(tally.Simulations, "simulation")}: symmetry saved {saved:N0}.";
        }

        foreach ((Status status, long count) in tally.Counts.OrderBy(count => count.Key))
        {
            yield return $"  {status.Word,-11}{count:N0}";
        }

        int width = ranges.Select(range => range.Name.Length + 2).Append(11).Max();
        foreach ((string name, string range) in ranges)
        {
            yield return $"  {name.PadRight(width)}{range}";
        }

        foreach ((int j, string limit) in Limits(plan).Take(tally.Lowest.Length).Index())
        {
            (string lowest, string highest) = ($"{tally.Lowest[j]:g7}", $"{tally.Highest[j]:g7}");
            yield return $"  {limit,-11}{(lowest == highest ? lowest : $"{lowest} to {highest}")}";
        }

        if (!tally.Fates.IsEmpty)
        {
            IEnumerable<string> fates = tally.Fates.OrderBy(count => count.Key).Select(count => $"{count.Value:N0} {count.Key.Word}");
            yield return $"  {"fate",-11}{string.Join(", ", fates)}";
        }

        if (tally.SolitonsOut is { } solitons)
        {
            string notSteady = tally.SolitonsNotSteady > 0 ? $", {tally.SolitonsNotSteady:N0} of them not steady" : "";
            yield return $"  {"solitons",-11}{solitons:N0} in all{notSteady}";
        }
    }
}
