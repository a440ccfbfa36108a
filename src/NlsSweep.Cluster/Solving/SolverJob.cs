using System.Diagnostics;
using System.Threading.Channels;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Solving;

/// <summary>One simulation's stay on a solver thread. The thread hands out checkpoints, and never waits for them to be stored.</summary>
internal sealed class SolverJob(Problem problem, Guid sweep = default)
{
    // A large state is saved less often, so that the store keeps up, and so is an old one, which has less to lose by it.
    private const double CheckpointBytesPerSecond = 1e6;
    private const double ShareOfAge = 0.02;
    private const double LongestSecondsByAge = 60;

    // No database takes a value of a gigabyte.
    private const double MostBytes = 8e8;

    // A job keeps its slot for at least this long, and for the time that a store takes to write its checkpoint a few times.
    private const double ShortestStaySeconds = 0.5;
    private const double BytesPerSecondOfStay = 1e7;

    // Less work than this is cheaper to repeat than to store.
    private static readonly TimeSpan WorthSaving = TimeSpan.FromMilliseconds(50);

    // If the store falls behind, only the newest checkpoint is worth writing.
    private readonly Channel<Checkpoint> _checkpoints =
        Channel.CreateBounded<Checkpoint>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private volatile bool _suspended;
    private volatile JobReading? _first;
    private volatile JobReading? _latest;
    private double _savedBytes;

    /// <summary>The sweep whose share of the slots it uses.</summary>
    public Guid Sweep => sweep;

    /// <summary>The index of the point that it was started for.</summary>
    public long Point { get; init; }

    /// <inheritdoc cref="SimulationResult.TraversalHash"/>
    public int TraversalHash { get; init; }

    /// <inheritdoc cref="SimulationResult.Sequence"/>
    public long Sequence { get; init; }

    public Checkpoint? Start { get; set; }

    /// <summary>The simulation's span, if it is traced.</summary>
    public Activity? Span { get; set; }

    /// <summary>Takes the cost of each batch of steps, on the solver's thread. Without it, steps are not timed.</summary>
    public Action<StepCost>? OnSteps { get; init; }

    /// <summary>If set, the job runs with no other beside it. This is asked just before, and may give an outcome instead.</summary>
    public Func<Task<Outcome?>>? AdmitAlone { get; set; }

    /// <summary>The checkpoints as they are taken. They end when the job does.</summary>
    public IAsyncEnumerable<Checkpoint> Checkpoints => _checkpoints.Reader.ReadAllAsync();

    /// <summary>Once the job has ended, its result, or null if it was suspended first.</summary>
    public SimulationResult? Result { get; private set; }

    public bool IsSuspended => _suspended;

    /// <summary>What the solver's thread last said of it, or null before it runs.</summary>
    public JobReading? Latest => _latest;

    /// <summary>Whether it has run long enough to be suspended for another. One too large to save would lose everything.</summary>
    public bool HasHadItsTurn => Volatile.Read(ref _savedBytes) is < MostBytes and var bytes
        && _first?.Elapsed > Math.Max(ShortestStaySeconds, bytes / BytesPerSecondOfStay);

    public bool HasRun { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Asks the job to end with a checkpoint. Any thread may call this.</summary>
    public void Suspend() => _suspended = true;

    /// <summary>Runs the simulation on the calling thread, unless it is suspended. An exception in it becomes its result.</summary>
    /// <param name="options">How to run it.</param>
    /// <param name="threads">Says how many threads it may use now, if that can be more than one.</param>
    public void Run(SolverOptions options, Func<int>? threads = null)
    {
        using var team = new ThreadTeam();
        double origin = ThreadClock.Seconds - (Start?.CpuSeconds ?? 0);
        (_first, _savedBytes) = (_latest = new JobReading(Start?.CpuSeconds ?? 0, null), Start?.State.Bytes() ?? 0);
        try
        {
            HasRun = !_suspended;
            if (HasRun && (AdmitAlone?.Invoke().GetAwaiter().GetResult() ?? Refusal(options.Memory)) is { } refusal)
            {
                Result = new SimulationResult(refusal, CpuSeconds(), Crashed: true);
            }
            else if (HasRun)
            {
                Result = options.SubstituteSolver?.Invoke(problem) is { } outcome
                    ? new SimulationResult(outcome, CpuSeconds())
                    : Solve(options.CheckpointInterval, CpuSeconds, Resize);
            }
        }
        catch (Exception error)
        {
            string reason = $"the solver stopped with {error.GetType().Name}: {error.Message}";
            Result = new SimulationResult(new Outcome(Status.Failed, reason), CpuSeconds(), Crashed: true);
        }

        Result = Result is null ? null : Result with { TraversalHash = TraversalHash, Sequence = Sequence };

        double CpuSeconds() => Math.Round(ThreadClock.Seconds + team.Seconds - origin, 6);

        void Resize() => team.Size = threads?.Invoke() ?? 1;
    }

    /// <summary>Lets whoever waits for it know that it has run.</summary>
    public void End()
    {
        HasEnded = true;
        _checkpoints.Writer.Complete();
    }

    private static Outcome Storable(Outcome outcome) => SimulationState.BytesOf(outcome.EachSoliton()) < MostBytes
        ? outcome
        : outcome.WithoutRecordings() with { Status = Status.Failed, Reason = "its records are too large to store; record fewer fields" };

    private Outcome? Refusal(double memory) =>
        MemoryNeed.Refusal(problem, memory) is { } why ? new Outcome(Status.Failed, $"{why}; lower points") : null;

    private SimulationResult? Solve(TimeSpan checkpointInterval, Func<double> cpuSeconds, Action resizeTeam)
    {
        using StepMeter? meter = OnSteps is null ? null : new StepMeter(Span, OnSteps);
        var simulation = new Simulation(problem, Start?.State);
        var unsaved = Stopwatch.StartNew();
        double wait = checkpointInterval.TotalSeconds;
        while (simulation.Outcome is null)
        {
            if (_latest!.Elapsed > JobReading.SecondsApart && simulation.Progress is { } progress)
            {
                _latest = new JobReading(cpuSeconds(), progress);
            }

            bool suspended = _suspended;
            bool isLate = _latest.Progress is not null && _latest.CpuSeconds >= problem.Solver.MaxCpuSeconds;
            if (isLate || unsaved.Elapsed.TotalSeconds > (suspended ? WorthSaving.TotalSeconds : wait))
            {
                wait = Math.Max(checkpointInterval.TotalSeconds, Save(simulation, cpuSeconds()));
                unsaved.Restart();
            }

            if (suspended || isLate)
            {
                return isLate ? OutOfTime(_latest, simulation.Steps) : null;
            }

            resizeTeam();
            simulation.Advance();
            meter?.Tick();
        }

        return new SimulationResult(Storable(simulation.Outcome), cpuSeconds());
    }

    /// <returns>The least number of seconds until the next checkpoint.</returns>
    private double Save(Simulation simulation, double cpuSeconds)
    {
        CostClock.Lap(Phase.Other);
        var checkpoint = new Checkpoint(simulation.Save(), cpuSeconds);
        Volatile.Write(ref _savedBytes, checkpoint.State.Bytes());
        if (_savedBytes < MostBytes)
        {
            _checkpoints.Writer.TryWrite(checkpoint);
        }

        CostClock.Lap(Phase.Checkpoint);
        return Math.Max(Math.Min(ShareOfAge * cpuSeconds, LongestSecondsByAge), _savedBytes / CheckpointBytesPerSecond);
    }

    private SimulationResult OutOfTime(JobReading last, long steps)
    {
        SimulationProgress at = last.Progress!;
        string reason = $"it reached solver.max_cpu_seconds = {problem.Solver.MaxCpuSeconds} at t = {at.Time:G4} of pass {at.Pass}, "
            + $"on {at.GridText}; raise that limit to go on";
        var outcome = new Outcome(Status.Unresolved, reason) { EndTime = at.Time, Steps = steps };
        return new SimulationResult(outcome, last.CpuSeconds, Crashed: true) { RanOutOfTime = true };
    }
}
