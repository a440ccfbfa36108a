using NlsSweep.Cluster.Coordination;
using NlsSweep.Sweeps.Plans;
using Spectre.Console;

namespace NlsSweep.Cli.Terminal;

/// <summary>Progress for a terminal: a bar over the slow points, with the notices scrolling away above it.</summary>
internal sealed class ProgressBar(SweepPlan plan, IAnsiConsole terminal) : ProgressView(plan)
{
    private string[] _running = [];

    public override Task<SweepProgress> ShowAsync(Func<Action<SweepProgress>, Task<SweepProgress>> run) => terminal.Progress()
        .AutoRefresh(false)
        .AutoClear(true)
        .Columns(new SpinnerColumn(), new ProgressBarColumn { Width = 24 }, new TaskDescriptionColumn { Alignment = Justify.Left })
        .UseRenderHook((bar, _) => new Rows([bar, .. _running.Select(line => new Text(PlainText.Defuse(line), new Style(Color.Grey)))]))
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
                _running = [.. RunningLines.Of(progress.Running)];
                context.Refresh();
            });
        });
}
