using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Working;

/// <summary>One silo's work on one sweep. It asks the coordinator for as much as it can use, and reports what became of it.</summary>
/// <remarks>Everything happens in one loop. Other threads only post events to it.</remarks>
internal sealed class SweepWorker(SiloWorker silo, Guid sweep, SweepPlan plan)
{
    // Short simulations are fetched this many seconds ahead, so that no slot waits for the network. Long ones never are.
    private const double Lookahead = 0.6;
    private const int MostAhead = 2000;

    // A simulation that has gone down with its silo this often may be the cause.
    private const int LossesBeforeIsolation = 2;

    // An error that the store does not explain may not come again, and must not stop a sweep that nobody is watching.
    private const int MostUnexplainedErrors = 3;

    // No trace viewer opens a million spans.
    private const double MostTracedPerSecond = 20;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1.5);

    private readonly Channel<Action> _events = Channel.CreateUnbounded<Action>(new() { SingleReader = true });
    private readonly Dictionary<Guid, SolverJob> _holding = [];
    private readonly Dictionary<SolverJob, double> _unsolved = [];
    private readonly Dictionary<long, int> _unexplainedErrors = [];
    private readonly List<(Guid, OutcomeSummary)> _committed = [];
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
    public bool WantsSlots { get; private set; } = true;

    /// <summary>Whether it runs nothing for want of the memory that other sweeps hold.</summary>
    public bool WaitsForMemory { get; private set; }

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

            if (silo.Solvers.ResolveOverdueJobs(sweep, silo.Options.IsShared ? LongestWait : TimeSpan.MaxValue))
            {
                _turnedAway = Stopwatch.GetTimestamp();
            }

            bool isLast = _leaving && _holding.Count == 0;
            (int wanted, bool hasNews) = (Wanted(), _committed.Count > 0);
            WorkAssignment? assignment = await ExchangeAsync(wanted);
            if (isLast && (assignment is not null || silo.Options.IsShared))
            {
                return;
            }

            if (assignment is not null)
            {
                (_leaving, _trace) = (_leaving || !assignment.IsRunning, assignment.Trace);
                Array.ForEach(assignment.Drop, key => _holding.GetValueOrDefault(key)?.Suspend());
                Start(assignment.Start, assignment.TraversalHash);
                WaitsForMemory = assignment.AwaitsMemory && _unsolved.Count == 0;
                WantsSlots = _unsolved.Count > 0 || WaitsForMemory || (wanted == 0 && WantsSlots);
            }

            // The last result of a round lets a refined sweep choose more points.
            if (hasNews && assignment is not null && _holding.Count == 0 && plan.Refinement is not null)
            {
                continue;
            }

            // With nothing more to be had, only a result is worth an early call.
            bool isSatisfied = assignment is null || assignment.Start.Length < wanted;
            await WaitAsync(() => isSatisfied || _leaving ? assignment is not null && IsWorthReporting() : Wanted() > Ahead / 2);
        }
    }

    private bool IsWorthReporting() => _holding.Count == 0 ? _committed.Count > 0 || _leaving : _committed.Count > Ahead / 2;

    private int Wanted()
    {
        // Results that the store has not yet taken hold the rest up.
        int slots = silo.Options.Slots;
        if (_leaving || _holding.Count - _unsolved.Count > (2 * slots) + MostAhead || (!WaitsForMemory && silo.IsMakingRoom))
        {
            return 0;
        }

        int running = silo.Solvers.SlotsOf(sweep);
        bool backsOff = Stopwatch.GetElapsedTime(_turnedAway) < LongestWait;
        int places = Math.Max(slots - silo.Solvers.Busy, backsOff ? 0 : silo.FairShare - running);
        return Math.Max(0, running + places + (backsOff ? 0 : Ahead) - _unsolved.Count);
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

    /// <returns>The assignment, or null if the coordinator did not answer. What was to be told is then kept for the next call.</returns>
    private async Task<WorkAssignment?> ExchangeAsync(int wanted)
    {
        var room = new SpareCapacity(wanted, silo.FreeBytes, silo.Options.Memory);
        _costs = StepCost.Sum(
            [.. _costs, .. Enumerable.Range(0, _newCosts.Count).Select(_ => _newCosts.TryDequeue(out StepCost? cost) ? cost : null!)]);
        SolverJob[] running = silo.Solvers.RunningFor(sweep);
        var report = new SiloReport(silo.Address, silo.NextNumber(), [.. _holding.Keys], [.. _committed], [.. _notices], room, _fault)
        {
            Busy = running.Length,
            Costs = _costs,
            Running =
            [
                .. from job in running
                   let reading = job.Latest
                   where reading is not null && RunningPoint.AgeAt(reading) >= RunningPoint.LeastAgeSeconds
                   select RunningPoint.Of(job.Point, plan.Describe(job.Point), $"{silo.Address.Endpoint}", reading),
            ],
        };
        try
        {
            WorkAssignment assignment = await silo.Coordinator(sweep).ExchangeAsync(report).WaitAsync(AnswerTime);
            _committed.Clear();
            _notices.Clear();
            (_costs, _fault) = ([], null);
            return assignment;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private void Start(long[] indices, int traversalHash)
    {
        if (indices.Length == 0)
        {
            return;
        }

        List<(Point.Valid Point, SolverJob Job)> jobs = [];
        foreach (Point.Valid point in indices.Select(index => (Point.Valid)plan[index]))
        {
            var job = new SolverJob(point.Simulated, sweep)
            {
                Point = point.Index,
                TraversalHash = traversalHash,
                Sequence = plan.Version.Sequence,
                OnSteps = silo.Options.TimesSteps ? _newCosts.Enqueue : null,
            };
            if (_holding.TryAdd(point.Key.Value, job))
            {
                Bytes += _unsolved[job] = Math.Min(MemoryNeed.Bytes(point.Problem), silo.Options.Memory);
                jobs.Add((point, job));
            }
        }

        // The loop goes on reporting while these wait for the store.
        Task<EarlierAttempts> past = EarlierAttempts.BeginAsync(silo, plan, [.. jobs.Select(one => one.Point)]);
        jobs.ForEach(one => SimulateAsync(one.Point, one.Job, past).Ignore());
    }

    private async Task SimulateAsync(Point.Valid point, SolverJob job, Task<EarlierAttempts> past)
    {
        OutcomeSummary? summary = null;
        using Activity? span = job.Span = _traced.PerSecond < MostTracedPerSecond
            ? Instruments.Spans.StartActivity("simulation", ActivityKind.Internal, _trace)?.AddTag("nlssweep.point", point.Index)
            : null;
        _traced.Add(span is null ? 0 : 1);
        try
        {
            (Dictionary<ProblemKey, int> tries, HashSet<ProblemKey> saved, HashSet<ProblemKey> savedByOlder) = await past;
            if (savedByOlder.Contains(point.Key) && !saved.Contains(point.Key))
            {
                Post(() => _notices.Add(new Notice(point.Index, "starts again: its checkpoint is of older numerics")));
            }

            Instruments.Retries.Add(tries.GetValueOrDefault(point.Key) > 1 ? 1 : 0);
            bool mustRunAlone = tries.GetValueOrDefault(point.Key) > LossesBeforeIsolation;
            summary = await silo.Launcher.SimulateAsync(
                new SimulationRequest(point, job, saved.Contains(point.Key), mustRunAlone, notice => Post(() => _notices.Add(notice)))
                {
                    WasGivenBack = tries.GetValueOrDefault(point.Key) == 1,
                });
        }
        catch (Exception error)
        {
            Post(() => OnError(point.Index, error));
        }

        span?.AddTag("nlssweep.status", summary?.Status.Word ?? "suspended");
        if (summary is not null)
        {
            Instruments.Points.Add(1, new KeyValuePair<string, object?>("status", summary.Status.Word));
        }

        Post(() =>
        {
            Solved(job);
            _holding.Remove(point.Key.Value);
            _committed.AddRange(summary is null ? [] : [(point.Key.Value, summary)]);
        });
    }

    /// <summary>The simulation has been given back, and will be handed out again unless the sweep stops.</summary>
    private void OnError(long point, Exception error)
    {
        if (error is StoreException
            || (_unexplainedErrors[point] = _unexplainedErrors.GetValueOrDefault(point) + 1) >= MostUnexplainedErrors)
        {
            _fault ??= error.Message;
        }
        else
        {
            silo.Options.Log($"Point {point} of {plan.Name} is tried again after {error}");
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
