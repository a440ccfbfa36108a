using System.Diagnostics;

namespace NlsSweep.Cluster.Solving;

/// <summary>One sweep's jobs in a <see cref="SolverPool"/>, whose lock guards them, and the time of slots that they have had.</summary>
internal sealed class SweepJobs
{
    // A newcomer gets its turn soon. Sweeps that have long shared a slot change over seldom, since each change costs a checkpoint.
    private const double ShortestTurn = 0.5;
    private const double LongestTurn = 60;
    private const double TurnPerSecondHad = 0.1;

    private readonly List<SolverJob> _running = [];
    private double _had;
    private double _forgone;
    private long _countedAt = Stopwatch.GetTimestamp();

    public Queue<(SolverJob Job, long Since)> Waiting { get; } = [];

    /// <summary>The youngest is last.</summary>
    public IReadOnlyList<SolverJob> Running => _running;

    public bool IsIdle => Waiting.Count == 0 && _running.Count == 0;

    /// <summary>When its last result was found.</summary>
    public long SolvedAt { get; private set; }

    /// <summary>The seconds that count against it: those that it has had, and those that it let pass with nothing to run.</summary>
    public double Seconds => Had + _forgone;

    /// <summary>By how many seconds another sweep may get ahead of it before that one must give up a slot.</summary>
    public double Turn => Math.Clamp(TurnPerSecondHad * Had, ShortestTurn, LongestTurn);

    private double Had => _had + (_running.Count * Stopwatch.GetElapsedTime(_countedAt).TotalSeconds);

    /// <summary>A sweep that arrives or comes back has a claim to two turns, and none to the rest of the time that it was away.</summary>
    public void CatchUpWith(double seconds) => _forgone += Math.Max(0, seconds - (2 * Turn) - Seconds);

    /// <summary>Counts the time for which a slot was kept free for it.</summary>
    public void Charge(TimeSpan time) => _had += time.TotalSeconds;

    public SolverJob StartNext()
    {
        Count();
        _running.Add(Waiting.Dequeue().Job);
        return _running[^1];
    }

    public void End(SolverJob job)
    {
        Count();
        _running.Remove(job);
        SolvedAt = job.Result is null ? SolvedAt : _countedAt;
    }

    /// <summary>Whether a sweep with a waiting job has a better claim to one of this one's slots.</summary>
    public bool ShouldMakeWayFor(SweepJobs other) => _running is [.., { HasHadItsTurn: true }]
        && (_running.Count > other._running.Count + 1 || (_running.Count > other._running.Count && Seconds > other.Seconds + other.Turn));

    private void Count() => (_had, _countedAt) = (Had, Stopwatch.GetTimestamp());
}
