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
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(50);

    private readonly ConcurrentQueue<SolverJob> _ended = [];
    private readonly Timer _announcer;
    private readonly object _lock = new();
    private readonly SolverOptions _options;
    private readonly Dictionary<Guid, Lane> _lanes = [];
    private int _busy;
    private int _isAnnouncing;
    private bool _exclusive;
    private bool _disposed;

    public SolverPool(SolverOptions options)
    {
        (_options, _announcer) = (options, new Timer(_ => Announce()));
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
            return _lanes.GetValueOrDefault(sweep)?.Running.Count ?? 0;
        }
    }

    public void Enqueue(SolverJob job)
    {
        lock (_lock)
        {
            // A newcomer starts level with the others, and has no claim to the time before it came.
            if (!_lanes.TryGetValue(job.Sweep, out Lane? lane))
            {
                _lanes[job.Sweep] = lane = new Lane { Seconds = _lanes.Values.Select(other => other.Seconds).DefaultIfEmpty().Min() };
            }

            lane.Waiting.Enqueue((job, Stopwatch.GetTimestamp()));
            Monitor.Pulse(_lock);
        }
    }

    /// <summary>
    /// Deals with a sweep's jobs that are suspended or have waited too long. If another sweep has two slots more than this one,
    /// its youngest job makes way. Otherwise they end unrun, so that another silo can take them.
    /// </summary>
    /// <returns>Whether any was turned away for waiting.</returns>
    public bool Review(Guid sweep, TimeSpan patience)
    {
        List<SolverJob> leaving = [];
        bool overdue;
        lock (_lock)
        {
            if (!_lanes.TryGetValue(sweep, out Lane? lane))
            {
                return false;
            }

            overdue = lane.Waiting.TryPeek(out var first) && first.Job.Admission is null
                && Stopwatch.GetElapsedTime(first.Since) > patience;
            Lane greediest = _lanes.Values.MaxBy(other => other.Running.Count)!;
            if (overdue && greediest.Running.Count > lane.Running.Count + 1)
            {
                greediest.Running[^1].Suspend();
                overdue = false;
            }

            for (int count = lane.Waiting.Count; count > 0; count--)
            {
                (SolverJob job, long since) = lane.Waiting.Dequeue();
                if (job.IsSuspended || (overdue && job.Admission is null))
                {
                    leaving.Add(job);
                }
                else
                {
                    lane.Waiting.Enqueue((job, since));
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
            _lanes.Remove(sweep);
        }
    }

    /// <summary>Suspends what runs, and lets the threads end.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            _lanes.Values.SelectMany(lane => lane.Running).ToList().ForEach(job => job.Suspend());
            Monitor.PulseAll(_lock);
        }

        _announcer.Dispose();
        Announce();
    }

    private void Work()
    {
        while (Take() is var (lane, job))
        {
            long start = Stopwatch.GetTimestamp();
            job.Run(_options);
            bool canWait;
            lock (_lock)
            {
                canWait = !_disposed && Stopwatch.GetElapsedTime(start) < Gathering && lane.Waiting.Count > 2 * _options.Slots;
                lane.Running.Remove(job);
                lane.Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
                (_busy, _exclusive) = (_busy - 1, false);
            }

            _ended.Enqueue(job);
            if (!canWait)
            {
                Announce();
            }
            else if (Interlocked.Exchange(ref _isAnnouncing, 1) == 0)
            {
                _announcer.Change(Gathering, Timeout.InfiniteTimeSpan);
            }
        }
    }

    private void Announce()
    {
        Interlocked.Exchange(ref _isAnnouncing, 0);
        while (_ended.TryDequeue(out SolverJob? job))
        {
            job.End();
            Ended?.Invoke(job);
        }
    }

    private (Lane Lane, SolverJob Job)? Take()
    {
        lock (_lock)
        {
            for (; !_disposed; Monitor.Wait(_lock))
            {
                Lane? lane = _lanes.Values.Where(lane => lane.Waiting.Count > 0).MinBy(lane => (lane.Running.Count, lane.Seconds));
                if (lane is null || _exclusive)
                {
                    continue;
                }

                if (lane.Waiting.Peek().Job.Admission is not null && _busy > 0)
                {
                    _lanes.Values.SelectMany(other => other.Running).ToList().ForEach(other => other.Suspend());
                    continue;
                }

                SolverJob job = lane.Waiting.Dequeue().Job;
                lane.Running.Add(job);
                (_busy, _exclusive) = (_busy + 1, job.Admission is not null);
                if (lane.Waiting.Count > 0)
                {
                    Monitor.Pulse(_lock);
                }

                return (lane, job);
            }

            return null;
        }
    }

    private sealed class Lane
    {
        public Queue<(SolverJob Job, long Since)> Waiting { get; } = [];

        public List<SolverJob> Running { get; } = [];

        /// <summary>The time that its jobs have had.</summary>
        public double Seconds { get; set; }
    }
}
