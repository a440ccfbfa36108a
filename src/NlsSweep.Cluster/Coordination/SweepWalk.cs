using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>
/// Walks through a sweep's points from a bookmark on. It counts those that have a result and puts the others on the agenda, a
/// batch at a time, so that its memory follows the work in flight.
/// </summary>
internal sealed class SweepWalk(SweepStore store, SweepPlan plan, Bookmark start)
{
    /// <summary>Notices beyond this many are dropped. The table has every reason.</summary>
    public const int MaxNotices = 1000;

    private const int NoticesInBookmark = 20;

    // Points that share a simulation wait for it together, and so many of them are enough.
    private const int MostOpenPoints = 100_000;

    private readonly List<Notice> _notices = [.. start.Progress.Notices];
    private long[] _unchecked = start.Open;
    private long _reached = start.Progress.Reached;
    private long _noticeCount = start.Progress.NoticeCount;
    private Tally _tally = start.Progress.Tally;
    private StepCost[] _costs = start.Progress.Costs;

    public string? Trace => start.Trace;

    public Agenda Agenda { get; } = new();

    public bool IsDone => _tally.Done == plan.Count;

    public SweepProgress Progress => new()
    {
        Tally = _tally,
        Reached = _reached,
        InFlight = Agenda.InFlight,
        Notices = [.. _notices],
        NoticeCount = _noticeCount,
        Busy = Agenda.Busy,
        Costs = _costs,
        Time = DateTime.UtcNow,
    };

    public bool CanStep => _unchecked.Length > 0 || (_reached < plan.Count && Agenda.OpenPoints < MostOpenPoints);

    public Bookmark Mark(SweepProgress progress) =>
        start with { Progress = progress.After(_noticeCount - NoticesInBookmark), Open = [.. _unchecked, .. Agenda.Points] };

    /// <summary>Looks at the next batch of points. Nothing changes until the store has answered.</summary>
    public async Task StepAsync()
    {
        long[] indices = _unchecked.Length > 0
            ? _unchecked
            : [.. Enumerable.Sequence(_reached, Math.Min(_reached + SweepScan.BatchSize, plan.Count) - 1, 1)];
        (Point Point, SimulationResult? Result)[] found = await Task.Run(() => store.LookUpAsync(plan, indices));
        ProblemKey[] retried = [.. found.Where(one => IsRetried(one.Point, one.Result)).Select(one => ((Point.Valid)one.Point).Key)];
        if (retried.Length > 0)
        {
            await store.Results.ForgetAsync(retried);
        }

        (_reached, _unchecked) = (_unchecked.Length > 0 ? _reached : _reached + indices.Length, []);
        foreach ((Point point, SimulationResult? result) in found)
        {
            if (point is Point.Valid valid && (result is null || IsRetried(point, result)))
            {
                Agenda.Add(valid.Key.Value, point.Index, MemoryNeed.Bytes(valid.Problem));
            }
            else
            {
                Count(point.Index, Verdict.Of(result!.Outcome), computed: 0, reused: point is Point.Valid ? 1 : 0);
            }
        }
    }

    /// <inheritdoc cref="Agenda.Hear"/>
    public Guid[]? Hear(SiloReport report, long now)
    {
        Array.ForEach(report.Notices, Note);
        _costs = report.Costs is [] ? _costs : StepCost.Sum([.. _costs, .. report.Costs]);
        return Agenda.Hear(report, now, (point, verdict) => Count(point, verdict, computed: 1, reused: 0));
    }

    private bool IsRetried(Point point, SimulationResult? result) => point is Point.Valid && result is not null
        && (result.Crashed ? start.RetriesCrashes || start.RetriesFailures : start.RetriesFailures && Verdict.Of(result.Outcome).Status.IsFailure);

    private void Count(long point, Verdict verdict, int computed, int reused)
    {
        _tally = _tally.Add(verdict) with { Computed = _tally.Computed + computed, Reused = _tally.Reused + reused };
        if (verdict.Status.IsFailure)
        {
            Note(new Notice(point, $"{verdict.Status.Word}: {verdict.Reason}", IsFailure: true));
        }
    }

    private void Note(Notice notice)
    {
        if (_noticeCount < MaxNotices)
        {
            _notices.Add(notice);
            _noticeCount++;
        }
    }
}
