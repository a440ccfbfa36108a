using NlsSweep.Cluster.Coordination;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cli.Terminal;

/// <summary>Progress for a log file. The lines come further and further apart, so that a night's log stays short.</summary>
internal sealed class ProgressLines(SweepPlan plan) : ProgressView(plan)
{
    private const double ShortestGapSeconds = 2;
    private const double LongestGapSeconds = 300;

    private double _due = ShortestGapSeconds;
    private bool _ended;

    public override Task<SweepProgress> ShowAsync(Func<Action<SweepProgress>, Task<SweepProgress>> run) => run(Show);

    private void Show(SweepProgress progress)
    {
        Console.Error.WriteLines(NoticeLines(progress).Select(line => line.Text));
        string status = Describe(progress);
        double now = Elapsed.TotalSeconds;
        if (now >= _due || (progress.Ended && !_ended))
        {
            Console.Error.WriteLines([status, .. RunningLines.Of(progress.Running)]);
            _due = now + Math.Clamp(now / 4, ShortestGapSeconds, LongestGapSeconds);
        }

        _ended = progress.Ended;
    }
}
