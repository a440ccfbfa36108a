using System.Diagnostics;

namespace NlsSweep.Cluster.Solving;

/// <summary>One dedicated thread for each slot. A free slot goes to the sweep that has the fewest, or else has had the least time.</summary>
/// <remarks>On the thread pool, simulations would hold the threads that grain calls need, and those would wait for seconds.</remarks>
internal sealed class SolverPool : IDisposable
{
    private readonly object _lock = new();
    private readonly SolverOptions _options;
    private readonly Dictionary<Guid, Lane> _lanes = [];
    private int _busy;
    private bool _exclusive;
    private bool _disposed;

    public SolverPool(SolverOptions options)
    {
        _options = options;
        for (int slot = 0; slot < options.Slots; slot++)
        {
            new Thread(Work) { Name = $"solver {slot}", IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Raised on the solver's thread when a job has ended.</summary>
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

            overdue = lane.Waiting.TryPeek(out var first) && first.Job.Admission is null && Stopwatch.GetElapsedTime(first.Since) > patience;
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
            job.Run(_options);
            Ended?.Invoke(job);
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
    }

    private void Work()
    {
        while (Take() is var (lane, job))
        {
            long start = Stopwatch.GetTimestamp();
            job.Run(_options);
            lock (_lock)
            {
                lane.Running.Remove(job);
                lane.Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
                (_busy, _exclusive) = (_busy - 1, false);
            }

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
