using NlsSweep.Cluster.Coordination;
using NlsSweep.Sweeps.Plans;
using Spectre.Console;

namespace NlsSweep.Cli.Terminal;

/// <summary>Progress for a terminal: a bar, with the notices scrolling away above it.</summary>
internal sealed class ProgressBar(SweepPlan plan, IAnsiConsole terminal) : ProgressView(plan)
{
    public override Task<SweepProgress> ShowAsync(Func<Action<SweepProgress>, Task<SweepProgress>> run) => terminal.Progress()
        .AutoRefresh(false)
        .AutoClear(true)
        .Columns(new SpinnerColumn(), new ProgressBarColumn { Width = 24 }, new TaskDescriptionColumn { Alignment = Justify.Left })
        .StartAsync(context =>
        {
            ProgressTask bar = context.AddTask(Describe(new SweepProgress()));
            return run(progress =>
            {
                foreach ((string text, bool isFailure) in NoticeLines(progress))
                {
                    terminal.Write(new Text(text + Environment.NewLine, isFailure ? new Style(Color.Red) : Style.Plain));
                }

                (bar.MaxValue, bar.Value, bar.Description) = (Total(progress), progress.Tally.Done, Describe(progress));
                context.Refresh();
            });
        });
}
