using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Working;

/// <summary>One silo's work on one sweep. It asks the coordinator for as much as it can use, and reports what became of it.</summary>
/// <remarks>Everything happens in one loop. Other threads only post events to it.</remarks>
internal sealed class Shift(Worker worker, Guid sweep, SweepPlan plan)
{
    // Short simulations are fetched this many seconds ahead, so that no slot waits for the network. Long ones never are.
    private const double Lookahead = 0.4;
    private const int MostAhead = 2000;

    // A simulation that has gone down with its silo this often may be the cause.
    private const int LossesBeforeSuspicion = 2;

    // An error that the store does not explain may not come again, and must not stop a sweep that nobody is watching.
    private const int MostMishaps = 3;

    // No trace viewer opens a million spans.
    private const double MostTracedPerSecond = 20;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1.5);

    private readonly Channel<Action> _events = Channel.CreateUnbounded<Action>(new() { SingleReader = true });
    private readonly Dictionary<Guid, SolverJob> _holding = [];
    private readonly Dictionary<SolverJob, double> _unsolved = [];
    private readonly Dictionary<long, int> _mishaps = [];
    private readonly List<(Guid, Verdict)> _committed = [];
    private readonly List<Notice> _notices = [];
    private readonly ConcurrentQueue<StepCost> _newCosts = [];
    private readonly RateMeter _traced = new(memory: 1);
    private readonly RateMeter _rate = new(memory: 0.5);
    private StepCost[] _costs = [];
    private string? _trace;
    private long _turnedAway;
    private string? _fault;
    private bool _leaving;

    /// <summary>The memory that its simulations may need.</summary>
    public double Bytes { get; private set; }

    /// <summary>Whether it has, or would like, any of the slots.</summary>
    public bool IsHungry { get; private set; } = true;

    /// <summary>Whether it runs nothing for want of the memory that other sweeps hold.</summary>
    public bool IsStarved { get; private set; }

    private int Ahead => (int)Math.Min(MostAhead, Lookahead * _rate.PerSecond);

    /// <summary>Asks it to checkpoint what it holds, give that back, and end.</summary>
    public void Leave() => Post(() => _leaving = true);

    public void OnEnded(SolverJob job) => Post(() =>
    {
        _rate.Add(job.Result is null ? 0 : 1);
        Solved(job);
    });

    public async Task RunAsync()
    {
        while (true)
        {
            if (_leaving)
            {
                _holding.Values.ToList().ForEach(job => job.Suspend());
            }

            if (worker.Solvers.Review(sweep, worker.Options.IsShared ? LongestWait : TimeSpan.MaxValue))
            {
                _turnedAway = Stopwatch.GetTimestamp();
            }

            bool isLast = _leaving && _holding.Count == 0;
            (int wanted, bool hasNews) = (Wanted(), _committed.Count > 0);
            Orders? orders = await ExchangeAsync(wanted);
            if (isLast && (orders is not null || worker.Options.IsShared))
            {
                return;
            }

            if (orders is not null)
            {
                (_leaving, _trace) = (_leaving || !orders.IsRunning, orders.Trace);
                Array.ForEach(orders.Drop, key => _holding.GetValueOrDefault(key)?.Suspend());
                Start(orders.Start, orders.Stamp);
                IsStarved = orders.AwaitsMemory && _unsolved.Count == 0;
                IsHungry = _unsolved.Count > 0 || IsStarved || (wanted == 0 && IsHungry);
            }

            // The last result of a round lets a refined sweep choose more points.
            if (hasNews && orders is not null && _holding.Count == 0 && plan.Refinement is not null)
            {
                continue;
            }

            // With nothing more to be had, only a result is worth an early call.
            bool isSatisfied = orders is null || orders.Start.Length < wanted;
            await WaitAsync(() => isSatisfied || _leaving ? orders is not null && IsWorthTelling() : Wanted() > Ahead / 2);
        }
    }

    private bool IsWorthTelling() => _holding.Count == 0 ? _committed.Count > 0 || _leaving : _committed.Count > Ahead / 2;

    private int Wanted()
    {
        // Results that the store has not yet taken hold the rest up.
        int slots = worker.Options.Slots;
        if (_leaving || _holding.Count - _unsolved.Count > (2 * slots) + MostAhead || (!IsStarved && worker.IsMakingRoom))
        {
            return 0;
        }

        int running = worker.Solvers.RunningFor(sweep);
        bool rests = Stopwatch.GetElapsedTime(_turnedAway) < LongestWait;
        int places = Math.Max(slots - worker.Solvers.Busy, rests ? 0 : worker.FairShare - running);
        return Math.Max(0, running + places + (rests ? 0 : Ahead) - _unsolved.Count);
    }

    private async Task WaitAsync(Func<bool> isDue)
    {
        using var heartbeat = new CancellationTokenSource(Heartbeat);
        try
        {
            do
            {
                while (_events.Reader.TryRead(out Action? happen))
                {
                    happen();
                }
            }
            while (!isDue() && await _events.Reader.WaitToReadAsync(heartbeat.Token));
        }
        catch (OperationCanceledException)
        {
            // It is time to report in any case.
        }
    }

    /// <returns>The orders, or null if the coordinator did not answer. What was to be told is then kept for the next call.</returns>
    private async Task<Orders?> ExchangeAsync(int wanted)
    {
        var room = new Room(wanted, worker.FreeBytes, worker.Options.Memory);
        _costs = StepCost.Sum(
            [.. _costs, .. Enumerable.Range(0, _newCosts.Count).Select(_ => _newCosts.TryDequeue(out StepCost? cost) ? cost : null!)]);
        var report = new SiloReport(worker.Address, worker.NextNumber(), [.. _holding.Keys], [.. _committed], [.. _notices], room, _fault)
        {
            Busy = worker.Solvers.RunningFor(sweep),
            Costs = _costs,
        };
        try
        {
            Orders orders = await worker.Coordinator(sweep).ExchangeAsync(report).WaitAsync(AnswerTime);
            _committed.Clear();
            _notices.Clear();
            (_costs, _fault) = ([], null);
            return orders;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private void Start(long[] indices, int stamp)
    {
        if (indices.Length == 0)
        {
            return;
        }

        List<(Point.Valid Point, SolverJob Job)> jobs = [];
        foreach (Point.Valid point in indices.Select(index => (Point.Valid)plan[index]))
        {
            var job =
                new SolverJob(point.Simulated, sweep) { Stamp = stamp, OnSteps = worker.Options.TimesSteps ? _newCosts.Enqueue : null };
            if (_holding.TryAdd(point.Key.Value, job))
            {
                Bytes += _unsolved[job] = Math.Min(MemoryNeed.Bytes(point.Problem), worker.Options.Memory);
                jobs.Add((point, job));
            }
        }

        // The loop goes on reporting while these wait for the store.
        Task<(Dictionary<ProblemKey, int>, HashSet<ProblemKey>)> past = LookBackAsync([.. jobs.Select(one => one.Point.Key)]);
        jobs.ForEach(one => FlyAsync(one.Point, one.Job, past).Ignore());
    }

    private async Task<(Dictionary<ProblemKey, int> Tries, HashSet<ProblemKey> Saved)> LookBackAsync(ProblemKey[] keys)
    {
        AttemptTable attempts = worker.Store.Attempts;
        Task<HashSet<ProblemKey>> saved = attempts.WithCheckpointsAsync(keys);
        return (worker.Options.IsShared ? await attempts.BeginAsync(keys) : [], await saved);
    }

    private async Task FlyAsync(Point.Valid point, SolverJob job, Task<(Dictionary<ProblemKey, int> Tries, HashSet<ProblemKey> Saved)> past)
    {
        Verdict? verdict = null;
        using Activity? span = job.Span = _traced.PerSecond < MostTracedPerSecond
            ? Instruments.Spans.StartActivity("simulation", ActivityKind.Internal, _trace)?.AddTag("nlssweep.point", point.Index)
            : null;
        _traced.Add(span is null ? 0 : 1);
        try
        {
            (Dictionary<ProblemKey, int> tries, HashSet<ProblemKey> saved) = await past;
            Instruments.Retries.Add(tries.GetValueOrDefault(point.Key) > 1 ? 1 : 0);
            bool isSuspect = tries.GetValueOrDefault(point.Key) > LossesBeforeSuspicion;
            verdict = await worker.Runway.FlyAsync(
                new Flight(point, job, saved.Contains(point.Key), isSuspect, notice => Post(() => _notices.Add(notice))));
        }
        catch (Exception error)
        {
            Post(() => OnError(point.Index, error));
        }

        span?.AddTag("nlssweep.status", verdict?.Status.Word ?? "suspended");
        if (verdict is not null)
        {
            Instruments.Points.Add(1, new KeyValuePair<string, object?>("status", verdict.Status.Word));
        }

        Post(() =>
        {
            Solved(job);
            _holding.Remove(point.Key.Value);
            _committed.AddRange(verdict is null ? [] : [(point.Key.Value, verdict)]);
        });
    }

    /// <summary>The simulation has been given back, and will be handed out again unless the sweep stops.</summary>
    private void OnError(long point, Exception error)
    {
        if (error is StoreException || (_mishaps[point] = _mishaps.GetValueOrDefault(point) + 1) >= MostMishaps)
        {
            _fault ??= error.Message;
        }
        else
        {
            worker.Options.Log($"Point {point} of {plan.Name} is tried again after {error}");
            _notices.Add(new Notice(point, $"is tried again after {error.GetType().Name}: {error.Message}"));
        }
    }

    private void Solved(SolverJob job)
    {
        if (_unsolved.Remove(job, out double bytes))
        {
            Bytes = _unsolved.Count == 0 ? 0 : Bytes - bytes;
        }
    }

    private void Post(Action happen) => _events.Writer.TryWrite(happen);
}
