using NlsSweep.Cluster.Coordination;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Terminal;

/// <summary>The words that open and close a run.</summary>
internal static class Summary
{
    public static string Size(SweepPlan plan) => $"{plan.Name}: {Units.Count(plan.Count, "point")}";

    public static string Stopped(SweepPlan plan, Tally tally) =>
        $"Stopped with {tally.Done:N0} of {Units.Count(plan.Count, "point")} saved. The same command goes on from there.";

    public static ExitCode Code(Tally tally) => tally.Failures > 0 ? ExitCode.Incomplete : ExitCode.Success;

    /// <summary>The counts by status, and the range of the steady points' limits.</summary>
    public static IEnumerable<string> Lines(SweepPlan plan, Tally tally, TimeSpan elapsed)
    {
        yield return tally.Done < plan.Count
            ? Stopped(plan, tally)
            : $"{Size(plan)} in {Units.Time(elapsed.TotalSeconds)} ({tally.Computed:N0} computed, {tally.Reused:N0} reused)";

        foreach ((Status status, long count) in tally.Counts.OrderBy(count => count.Key))
        {
            yield return $"  {status.Word,-11}{count:N0}";
        }

        for (int j = 0; j <= plan.Dimension && j < tally.Lowest.Length; j++)
        {
            string limit = j == 0 ? "omega_inf" : plan.Shape.Components("v_inf").ElementAt(j - 1);
            (string lowest, string highest) = ($"{tally.Lowest[j]:g7}", $"{tally.Highest[j]:g7}");
            yield return $"  {limit,-11}{(lowest == highest ? lowest : $"{lowest} to {highest}")}";
        }
    }
}
