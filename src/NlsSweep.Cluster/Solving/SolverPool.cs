using System.Collections.Concurrent;
using System.Diagnostics;

namespace NlsSweep.Cluster.Solving;

/// <summary>
/// One dedicated thread for each slot. A free slot goes to the sweep that has the fewest, or else has had the least time.
/// </summary>
/// <remarks>On the thread pool, simulations would hold the threads that grain calls need, and those would wait for seconds.</remarks>
internal sealed class SolverPool : IDisposable
{
    // Waking the threads that commit a result costs a tenth of a short simulation, so those that end within this time go together.
    private static readonly TimeSpan AnnouncementDelay = TimeSpan.FromMilliseconds(150);

    private readonly ConcurrentQueue<SolverJob> _ended = [];
    private readonly Timer _announcer;
    private readonly object _lock = new();
    private readonly SolverOptions _options;
    private readonly Dictionary<Guid, SweepJobs> _sweeps = [];
    private readonly int _cores;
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

    public int RunningFor(Guid sweep)
    {
        lock (_lock)
        {
            return _sweeps.GetValueOrDefault(sweep)?.Running.Count ?? 0;
        }
    }

    public void Enqueue(SolverJob job)
    {
        lock (_lock)
        {
            // A newcomer starts level with the others, and has no claim to the time before it came.
            if (!_sweeps.TryGetValue(job.Sweep, out SweepJobs? jobs))
            {
                double least = _sweeps.Values.Select(other => other.Seconds).DefaultIfEmpty().Min();
                _sweeps[job.Sweep] = jobs = new SweepJobs { Seconds = least };
            }

            jobs.Waiting.Enqueue((job, Stopwatch.GetTimestamp()));
            Monitor.Pulse(_lock);
        }
    }

    /// <summary>
    /// Deals with a sweep's jobs that are suspended or have waited too long. If another sweep has two slots more than this one,
    /// its youngest job makes way. Otherwise they end unrun, so that another silo can take them.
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

            overdue = jobs.Waiting.TryPeek(out var first) && first.Job.AdmitAlone is null
                && Stopwatch.GetElapsedTime(first.Since) > patience;
            SweepJobs greediest = _sweeps.Values.MaxBy(other => other.Running.Count)!;
            if (overdue && greediest.Running.Count > jobs.Running.Count + 1)
            {
                greediest.Running[^1].Suspend();
                overdue = false;
            }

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
                jobs.Running.Remove(job);
                jobs.Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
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
            for (; !_disposed; Monitor.Wait(_lock))
            {
                SweepJobs? jobs = _sweeps.Values.Where(jobs => jobs.Waiting.Count > 0).MinBy(jobs => (jobs.Running.Count, jobs.Seconds));
                if (jobs is null || _exclusive)
                {
                    continue;
                }

                if (jobs.Waiting.Peek().Job.AdmitAlone is not null && _busy > 0)
                {
                    _sweeps.Values.SelectMany(other => other.Running).ToList().ForEach(other => other.Suspend());
                    continue;
                }

                SolverJob job = jobs.Waiting.Dequeue().Job;
                jobs.Running.Add(job);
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

    private sealed class SweepJobs
    {
        public Queue<(SolverJob Job, long Since)> Waiting { get; } = [];

        public List<SolverJob> Running { get; } = [];

        /// <summary>The time that its jobs have had.</summary>
        public double Seconds { get; set; }
    }
}
