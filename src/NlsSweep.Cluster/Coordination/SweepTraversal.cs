using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Coordination;

/// <summary>
/// Goes through a sweep's points from a bookmark on. It counts those that have a result and puts the others on the queue, a
/// batch at a time, so that its memory follows the work in flight.
/// </summary>
/// <remarks>A refined sweep is traversed round by round, and always from its start, since its rounds follow from its results.</remarks>
internal sealed class SweepTraversal
{
    /// <summary>Notices beyond this many are dropped. The table has every reason.</summary>
    public const int MaxNotices = 1000;

    private const int NoticesInBookmark = 20;
    private const int LongestLookUp = 4096;

    // Points that share a simulation wait for it together, and so many of them are enough.
    private const int MostOpenPoints = 100_000;

    private readonly SweepStore _store;
    private readonly SweepPlan _plan;
    private readonly Bookmark _start;
    private readonly Refinement? _refinement;
    private readonly List<Notice> _notices;
    private long[] _unchecked;
    private long _reached;
    private long _noticeCount;
    private Tally _tally;
    private StepCost[] _costs;

    public SweepTraversal(SweepStore store, SweepPlan plan, Bookmark start)
    {
        (_store, _plan, _start, _unchecked) = (store, plan, start, start.Open);
        SweepProgress saved = start.Progress;
        (_notices, _noticeCount, _reached, _tally, _costs) =
            ([.. saved.Notices], saved.NoticeCount, saved.Reached, saved.Tally, saved.Costs);
        TraversalHash = BitConverter.ToInt32(ProblemKey.Hash($"{plan.Version.Id}{start.TraversalId}").ToByteArray());
        if (plan.Refinement is not null && saved.State != SweepState.Done)
        {
            _refinement = new Refinement(plan);
            (_unchecked, _reached, _tally) = (_refinement.Round, plan.Grid.Count, Tally.Empty with { Simulations = _tally.Simulations });
        }
    }

    /// <summary>Raised whenever a failed or unresolved point joins a group of the tally.</summary>
    public event Action<FailureGroup>? Failed;

    public string? Trace => _start.Trace;

    /// <inheritdoc cref="SimulationResult.TraversalHash"/>
    public int TraversalHash { get; }

    public WorkQueue WorkQueue { get; } = new();

    public bool IsDone => _tally.Done == Points && !IsRefining;

    public SweepProgress Progress => new()
    {
        Points = Points,
        Tally = _tally with { Simulations = _tally.Simulations + WorkQueue.Committed },
        Reached = _reached,
        InFlight = WorkQueue.InFlight,
        Notices = [.. _notices],
        NoticeCount = _noticeCount,
        Busy = WorkQueue.Busy,
        Running = WorkQueue.Running,
        Costs = _costs,
        Time = DateTime.UtcNow,
    };

    public bool CanLookUp => _unchecked.Length > 0
        || (IsRefining ? _tally.Done == Points : _reached < _plan.Grid.Count && WorkQueue.OpenPoints < MostOpenPoints);

    private bool IsRefining => _refinement?.Round is [_, ..];

    private long Points => _refinement?.Count ?? Math.Max(_plan.Count, _start.Progress.Points);

    public Bookmark ToBookmark(SweepProgress progress) => _start with
    {
        Progress = progress.After(_noticeCount - NoticesInBookmark),
        Open = _refinement is null ? [.. _unchecked, .. WorkQueue.Points] : [],
    };

    /// <summary>Looks at the next batch of points, or chooses the next round. Nothing changes until the store has answered.</summary>
    public async Task LookUpNextAsync()
    {
        if (_unchecked is [] && _refinement is not null)
        {
            _refinement.Advance(await Task.Run(async () => await _store.ScanAsync(_plan, _refinement.Round).ToArrayAsync()));
            _unchecked = _refinement.Round;
            return;
        }

        long[] indices = _unchecked.Length > 0
            ? [.. _unchecked.Take(LongestLookUp)]
            : [.. Enumerable.Sequence(_reached, Math.Min(_reached + SweepScan.BatchSize, _plan.Grid.Count) - 1, 1)];
        (Point Point, SimulationResult? Result)[] found = await Task.Run(() => _store.LookUpAsync(_plan, indices));

        // Only results of the sweep's own numerics make way. One of older numerics stays in the store for the earlier versions.
        ProblemKey[] retried = [.. found.Where(one => IsRetried(one.Point, one.Result)).Select(one => ((Point.Valid)one.Point).Key)];
        if (retried.Length > 0)
        {
            await _store.Results.ForgetAsync(retried);
        }

        (_reached, _unchecked) = _unchecked.Length > 0 ? (_reached, _unchecked[indices.Length..]) : (_reached + indices.Length, []);
        foreach ((Point point, SimulationResult? result) in found)
        {
            var valid = point as Point.Valid;
            SpaceVector boost = valid is null ? default : Symmetry.Boost(valid.Problem);
            if (valid is not null && (result is null || IsRetried(point, result)))
            {
                WorkQueue.Add(valid.Key.Value, point.Index, MemoryNeed.Bytes(valid.Problem), boost);
            }
            else if (result is not null)
            {
                (int computed, int reused) = valid is null ? (0, 0) : result.TraversalHash == TraversalHash ? (1, 0) : (0, 1);
                Count(point.Index, OutcomeSummary.Of(result.Outcome).Boosted(boost), computed, reused);
                _tally = result.Numerics < _plan.Numerics ? _tally.AddOlder(result.Numerics) : _tally;
            }
        }
    }

    /// <inheritdoc cref="WorkQueue.Receive"/>
    public Guid[]? Receive(SiloReport report, long now)
    {
        Array.ForEach(report.Notices, Note);
        _costs = report.Costs is [] ? _costs : StepCost.Sum([.. _costs, .. report.Costs]);
        return WorkQueue.Receive(report, now, (point, summary) => Count(point, summary, computed: 1, reused: 0));
    }

    private bool IsRetried(Point point, SimulationResult? result) =>
        point is Point.Valid && result is not null && result.TraversalHash != TraversalHash
        && ((_start.RetriesCrashes && result is { Crashed: true, RanOutOfTime: false })
            || (_start.RetriesFailures && OutcomeSummary.Of(result.Outcome).Status.IsFailure));

    private void Count(long point, OutcomeSummary summary, int computed, int reused)
    {
        _tally = _tally.Add(summary) with { Computed = _tally.Computed + computed, Reused = _tally.Reused + reused };
        if (summary.Status.IsFailure)
        {
            Note(new Notice(point, $"{summary.Status.Word}: {summary.Reason}", IsFailure: true));
            Group(new FailureGroup(summary.Status, 1, point, summary.Reason ?? ""));
        }
    }

    private void Group(FailureGroup failure)
    {
        _tally = _tally.Group(failure);
        if (_tally.FailureGroups.TryGetValue(failure.Kind(), out FailureGroup? group))
        {
            Failed?.Invoke(group);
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
