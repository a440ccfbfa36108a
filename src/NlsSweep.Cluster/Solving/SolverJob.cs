using System.Diagnostics;
using System.Threading.Channels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Solving;

/// <summary>One simulation's stay on a solver thread. The thread hands out checkpoints, and never waits for a store.</summary>
internal sealed class SolverJob(Problem problem, Checkpoint? start)
{
    // Less work than this is cheaper to repeat than to store.
    private static readonly TimeSpan WorthSaving = TimeSpan.FromMilliseconds(50);

    // A large state is saved less often, so that the store keeps up. No database takes a value of a gigabyte.
    private const double CheckpointBytesPerSecond = 1e6;
    private const double MostCheckpointBytes = 8e8;

    // If the store falls behind, only the newest checkpoint is worth writing.
    private readonly Channel<Checkpoint> _checkpoints =
        Channel.CreateBounded<Checkpoint>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private volatile bool _suspended;

    /// <summary>The checkpoints as they are taken. They end when the job does.</summary>
    public IAsyncEnumerable<Checkpoint> Checkpoints => _checkpoints.Reader.ReadAllAsync();

    /// <summary>Once the job has ended, its result, or null if it was suspended first.</summary>
    public SimulationResult? Result { get; private set; }

    /// <summary>Asks the job to end with a checkpoint. Any thread may call this.</summary>
    public void Suspend() => _suspended = true;

    /// <summary>Runs the simulation on the calling thread. An exception in it becomes its result.</summary>
    public void Run(TimeSpan checkpointInterval)
    {
        double origin = ThreadClock.Seconds - (start?.CpuSeconds ?? 0);
        try
        {
            if (MemoryNeed.Refusal(problem, MemoryNeed.Available) is { } refusal)
            {
                Result = new SimulationResult(new Outcome(Status.Failed, $"{refusal}; lower points"), 0, Crashed: true);
            }
            else if (!_suspended && Solve(checkpointInterval, CpuSeconds) is { } outcome)
            {
                Result = new SimulationResult(outcome, CpuSeconds());
            }
        }
        catch (Exception error)
        {
            string reason = $"the solver stopped with {error.GetType().Name}: {error.Message}";
            Result = new SimulationResult(new Outcome(Status.Failed, reason), CpuSeconds(), Crashed: true);
        }

        _checkpoints.Writer.Complete();

        double CpuSeconds() => Math.Round(ThreadClock.Seconds - origin, 6);
    }

    private Outcome? Solve(TimeSpan checkpointInterval, Func<double> cpuSeconds)
    {
        var simulation = new Simulation(problem, start?.State);
        var unsaved = Stopwatch.StartNew();
        TimeSpan wait = checkpointInterval;
        while (simulation.Outcome is null)
        {
            bool suspended = _suspended;
            if (unsaved.Elapsed > (suspended ? WorthSaving : wait))
            {
                var checkpoint = new Checkpoint(simulation.Save(), cpuSeconds());
                if (checkpoint.State.Bytes() < MostCheckpointBytes)
                {
                    _checkpoints.Writer.TryWrite(checkpoint);
                }

                wait = TimeSpan.FromSeconds(Math.Max(checkpointInterval.TotalSeconds, checkpoint.State.Bytes() / CheckpointBytesPerSecond));
                unsaved.Restart();
            }

            if (suspended)
            {
                return null;
            }

            simulation.Advance();
        }

        return simulation.Outcome;
    }
}
