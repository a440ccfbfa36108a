using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>What a coordinator writes in its silo's log: each change of its sweep's state, and the failures by reason.</summary>
internal sealed class SweepLog(Action<string> write, SweepPlan plan, SweepState state)
{
    private SweepState _state = state;

    /// <summary>The line for a sweep that was steered while it had no coordinator.</summary>
    public static string Steered(StoredSweep sweep) =>
        $"{sweep.Name} is {(sweep.State == SweepState.Running ? "resumed" : sweep.State.ToString().ToLowerInvariant())}.";

    /// <summary>Whether the sweep is in another state than the log last said.</summary>
    public bool IsNews(SweepState now) => now != _state;

    public void Begin(bool isStart)
    {
        write($"Coordinates {plan.Name}.");
        if (isStart && _state == SweepState.Running)
        {
            write($"{plan.Name} starts, with {plan.Count:N0} {(plan.Count == 1 ? "point" : "points")}.");
        }
    }

    /// <summary>Notes the first failure of each kind, and the count whenever it reaches a power of ten.</summary>
    public void Fail(FailureGroup group)
    {
        if (double.IsInteger(Math.Log10(group.Count)))
        {
            write(group.Count == 1 ? $"{plan.Name}: {Example(group)}" : $"{plan.Name}: {group.Count:N0} so far like {Example(group)}");
        }
    }

    /// <param name="progress">How the sweep stands now.</param>
    /// <param name="ending">How it was ended, if that is more than "cancelled".</param>
    public void Change(SweepProgress progress, string? ending = null)
    {
        if (!IsNews(progress.State))
        {
            return;
        }

        (_state, Tally tally) = (progress.State, progress.Tally);
        string done = $"{tally.Done:N0} of {progress.Points:N0} points done";
        string counts = string.Join(", ", tally.Counts.OrderBy(count => count.Key).Select(count => $"{count.Value:N0} {count.Key.Word}"));
        write(_state switch
        {
            SweepState.Running => $"{plan.Name} is resumed, with {done}.",
            SweepState.Paused => $"{plan.Name} is paused, with {done}. {progress.Fault}".TrimEnd(),
            SweepState.Cancelled => $"{plan.Name} is {ending ?? "cancelled"}, with {done}.",
            _ => $"{plan.Name} is done: {counts}.",
        });
        if (_state == SweepState.Done)
        {
            SumUpFailures(tally);
        }
    }

    private string Example(FailureGroup group) => $"{plan.Describe(group.Point)} {group.Status.Word}: {group.Reason}";

    private void SumUpFailures(Tally tally)
    {
        foreach (FailureGroup group in tally.FailureGroups.Values.OrderByDescending(group => group.Count).ThenBy(group => group.Point))
        {
            write($"{plan.Name}: {group.Count:N0} like {Example(group)}");
        }

        if (tally.UngroupedFailures is > 0 and var others)
        {
            write($"{plan.Name}: {others:N0} more were not computed. 'nlssweep status' with its name gives every reason.");
        }
    }
}
