using System.Collections.Concurrent;
using System.Diagnostics;

namespace NlsSweep.Cluster.Solving;

/// <summary>
/// One dedicated thread for each slot. A free slot goes to the sweep that has the fewest, or else has had the least time. Where the slots
/// cannot be divided evenly, as when there is only one, long simulations are suspended so that the sweeps take turns.
/// </summary>
/// <remarks>On the thread pool, simulations would hold the threads that grain calls need, and those would wait for seconds.</remarks>
internal sealed class SolverPool : IDisposable
{
    // Waking the threads that commit a result costs a tenth of a short simulation, so those that end within this time go together.
    private static readonly TimeSpan AnnouncementDelay = TimeSpan.FromMilliseconds(150);

    // A sweep of short simulations needs about this long to fetch its next. If a long one took the slot meanwhile, it would keep it.
    private static readonly TimeSpan TimeToFetch = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentQueue<SolverJob> _ended = [];
    private readonly Timer _announcer;
    private readonly object _lock = new();
    private readonly SolverOptions _options;
    private readonly Dictionary<Guid, SweepJobs> _sweeps = [];
    private readonly int _cores;
    private double _leastSeconds;
    private int _busy;
    private int _isAnnouncing;
    private bool _exclusive;
    private bool _disposed;

    public SolverPool(SolverOptions options)
    {
        (_options, _announcer, _cores) = (options, new Timer(_ => Announce()), Math.Min(options.Slots, Environment.ProcessorCount));
        for (int slot = 0; slot < options.Slots; slot++)
        {
            new Thread(Work) { Name = $"solver {slot}", IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Raised, on any thread, when a job has ended.</summary>
    public event Action<SolverJob>? Ended;

    public int Busy => _busy;

    public int SlotsOf(Guid sweep)
    {
        lock (_lock)
        {
            return _sweeps.GetValueOrDefault(sweep)?.Running.Count ?? 0;
        }
    }

    public SolverJob[] RunningFor(Guid sweep)
    {
        lock (_lock)
        {
            return [.. _sweeps.GetValueOrDefault(sweep)?.Running ?? []];
        }
    }

    public void Enqueue(SolverJob job)
    {
        lock (_lock)
        {
            if (!_sweeps.TryGetValue(job.Sweep, out SweepJobs? jobs))
            {
                _sweeps[job.Sweep] = jobs = new SweepJobs();
            }

            if (jobs.IsIdle)
            {
                jobs.CatchUpWith(LeastSeconds());
            }

            jobs.Waiting.Enqueue((job, Stopwatch.GetTimestamp()));
            Monitor.Pulse(_lock);
        }
    }

    /// <summary>
    /// Deals with a sweep's jobs that wait. If another sweep has more than its share, that one's youngest job makes way. Otherwise those
    /// that have waited too long end unrun, so that another silo can take them, and so do any that are suspended.
    /// </summary>
    /// <returns>Whether any was turned away for waiting.</returns>
    public bool ResolveOverdueJobs(Guid sweep, TimeSpan patience)
    {
        List<SolverJob> leaving = [];
        bool overdue;
        lock (_lock)
        {
            if (!_sweeps.TryGetValue(sweep, out SweepJobs? jobs))
            {
                return false;
            }

            overdue = jobs.Waiting.TryPeek(out var first) && first.Job.AdmitAlone is null && !MakeWayFor(jobs)
                && Stopwatch.GetElapsedTime(first.Since) > patience;
            for (int count = jobs.Waiting.Count; count > 0; count--)
            {
                (SolverJob job, long since) = jobs.Waiting.Dequeue();
                if (job.IsSuspended || (overdue && job.AdmitAlone is null))
                {
                    leaving.Add(job);
                }
                else
                {
                    jobs.Waiting.Enqueue((job, since));
                }
            }

            Monitor.Pulse(_lock);
        }

        foreach (SolverJob job in leaving)
        {
            job.Suspend();
            _ended.Enqueue(job);
            Announce();
        }

        return overdue;
    }

    /// <summary>Forgets a sweep that has no jobs here any more.</summary>
    public void Close(Guid sweep)
    {
        lock (_lock)
        {
            _sweeps.Remove(sweep);
        }
    }

    /// <summary>Suspends what runs, and lets the threads end.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            _sweeps.Values.SelectMany(jobs => jobs.Running).ToList().ForEach(job => job.Suspend());
            Monitor.PulseAll(_lock);
        }

        _announcer.Dispose();
        Announce();
    }

    private static (int Slots, double Seconds) Share(SweepJobs jobs) => (jobs.Running.Count, jobs.Seconds);

    private void Work()
    {
        while (Take() is var (jobs, job))
        {
            long start = Stopwatch.GetTimestamp();
            job.Run(_options, ThreadsForEach);
            bool canWait;
            lock (_lock)
            {
                canWait = !_disposed && Stopwatch.GetElapsedTime(start) < AnnouncementDelay && jobs.Waiting.Count > 2 * _options.Slots;
                _leastSeconds = LeastSeconds();
                jobs.End(job);
                (_busy, _exclusive) = (_busy - 1, false);
            }

            _ended.Enqueue(job);
            if (!canWait)
            {
                Announce();
            }
            else if (Interlocked.Exchange(ref _isAnnouncing, 1) == 0)
            {
                _announcer.Change(AnnouncementDelay, Timeout.InfiniteTimeSpan);
            }
        }
    }

    /// <summary>The least time that counts against any sweep with jobs. While none has any, it stays at what it last was.</summary>
    private double LeastSeconds() =>
        Math.Max(_leastSeconds, _sweeps.Values.Where(jobs => !jobs.IsIdle).Select(jobs => jobs.Seconds).DefaultIfEmpty().Min());

    /// <returns>Whether a slot is about to come free.</returns>
    private bool MakeWayFor(SweepJobs waiting)
    {
        if (_busy < _options.Slots || _sweeps.Count == 1)
        {
            return false;
        }

        if (!_sweeps.Values.Any(HasSuspended))
        {
            _sweeps.Values.Where(jobs => jobs.ShouldMakeWayFor(waiting)).MaxBy(Share)?.Running[^1].Suspend();
        }

        return _sweeps.Values.Any(HasSuspended);

        static bool HasSuspended(SweepJobs jobs) => jobs.Running.Any(job => job.IsSuspended);
    }

    /// <summary>Idle slots lend their cores to the simulations that run, as at the end of a sweep.</summary>
    private int ThreadsForEach() => Math.Max(1, _cores / Math.Max(1, _busy));

    private void Announce()
    {
        Interlocked.Exchange(ref _isAnnouncing, 0);
        while (_ended.TryDequeue(out SolverJob? job))
        {
            job.End();
            Ended?.Invoke(job);
        }
    }

    private (SweepJobs SweepJobs, SolverJob Job)? Take()
    {
        lock (_lock)
        {
            for (; NextSweep() is var jobs && !_disposed; Monitor.Wait(_lock))
            {
                if (jobs is null || _exclusive)
                {
                    continue;
                }

                if (jobs.Waiting.Peek().Job.AdmitAlone is not null && _busy > 0)
                {
                    _sweeps.Values.SelectMany(other => other.Running).ToList().ForEach(other => other.Suspend());
                    continue;
                }

                SolverJob job = jobs.StartNext();
                (_busy, _exclusive) = (_busy + 1, job.AdmitAlone is not null);
                if (jobs.Waiting.Count > 0)
                {
                    Monitor.Pulse(_lock);
                }

                return (jobs, job);
            }

            return null;
        }
    }

    /// <summary>The sweep whose job is next. The last free slot waits a moment for one that is due and is fetching more.</summary>
    private SweepJobs? NextSweep()
    {
        while (!_disposed && _sweeps.Values.Any(jobs => jobs.Waiting.Count > 0))
        {
            SweepJobs next = _sweeps.Values
                .Where(jobs => jobs.Waiting.Count > 0 || (_busy + 1 == _options.Slots && TimeLeftToFetch(jobs) > TimeSpan.Zero))
                .MinBy(Share)!;
            if (next.Waiting.Count > 0)
            {
                return next;
            }

            long start = Stopwatch.GetTimestamp();
            Monitor.Wait(_lock, Math.Max(1, (int)TimeLeftToFetch(next).TotalMilliseconds));
            next.Charge(Stopwatch.GetElapsedTime(start));
        }

        return null;

        static TimeSpan TimeLeftToFetch(SweepJobs jobs) => TimeToFetch - Stopwatch.GetElapsedTime(jobs.SolvedAt);
    }
}
