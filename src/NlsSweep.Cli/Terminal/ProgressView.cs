using System.Diagnostics;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Sweeps.Plans;
using Spectre.Console;

namespace NlsSweep.Cli.Terminal;

/// <summary>Shows a running sweep on standard error.</summary>
internal abstract class ProgressView(SweepPlan plan)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly ProgressRate _rate = new();
    private int _notices;

    protected TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>A bar on a terminal that can redraw one, and otherwise lines.</summary>
    public static ProgressView For(SweepPlan plan)
    {
        if (Console.IsErrorRedirected)
        {
            return new ProgressLines(plan);
        }

        // Spectre's own test of interactivity looks at standard input and output, which do not matter here.
        IAnsiConsole terminal = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return terminal.Profile.Capabilities.Ansi ? new ProgressBar(plan, terminal) : new ProgressLines(plan);
    }

    /// <summary>Shows the progress that <paramref name="run"/> reports, until it ends.</summary>
    public abstract Task<SweepProgress> ShowAsync(Func<Action<SweepProgress>, Task<SweepProgress>> run);

    protected long Total(SweepProgress progress) => Math.Max(plan.Count, progress.Points);

    protected string Describe(SweepProgress progress) => _rate.Describe(progress.Tally, Total(progress), Elapsed)
        + (progress.Tally.Failures is > 0 and var failures ? $", {failures:N0} not computed" : "");

    protected IEnumerable<(string Text, bool IsFailure)> NoticeLines(SweepProgress progress)
    {
        foreach (Notice notice in progress.Notices)
        {
            yield return (PlainText.Defuse($"{plan.Describe(notice.Point)} {notice.Text}"), notice.IsFailure);
            if (++_notices == SweepTraversal.MaxNotices)
            {
                yield return ("Further failures are only counted. The table will have each one's reason.", false);
            }
        }
    }
}
