using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Simulations;

/// <summary>Takes one simulation from its checkpoint, through a solver thread, to a committed result.</summary>
/// <remarks>Orleans takes a grain that gets no calls for idle, so this one is kept alive and ends itself.</remarks>
[KeepAlive]
internal sealed class SimulationGrain(ISweepStore store, PlanCatalog plans, SolverPool solvers) : Grain, ISimulationGrain
{
    private Task<SimulationReport>? _work;
    private SolverJob? _job;
    private bool _suspended;

    private ProblemKey Key => new(this.GetPrimaryKey());

    public Task StartAsync(Guid sweep, long point)
    {
        _work ??= WorkAsync(sweep, point);
        ReportAsync(sweep, _work).Ignore();
        return Task.CompletedTask;
    }

    public Task SuspendAsync()
    {
        _suspended = true;
        _job?.Suspend();
        if (_work is null)
        {
            // The simulation had already ended, and only this call brought the grain back.
            DeactivateOnIdle();
        }

        return Task.CompletedTask;
    }

    private async Task ReportAsync(Guid sweep, Task<SimulationReport> work)
    {
        SimulationReport report = await work;
        Task delivery = GrainFactory.GetGrain<ISweepGrain>(sweep).ReportAsync(Key.Value, report);
        DeactivateOnIdle();
        await delivery;
    }

    private async Task<SimulationReport> WorkAsync(Guid sweep, long point)
    {
        try
        {
            // A point with the same problem may have finished since the coordinator looked.
            SimulationResult? stored = (await store.FindResultsAsync([Key])).GetValueOrDefault(Key);
            SimulationResult? result = stored is { Crashed: false } ? stored : await SolveAsync(sweep, point);
            return result is null ? new SimulationReport.Suspended() : new SimulationReport.Committed(Verdict.Of(result.Outcome));
        }
        catch (Exception error)
        {
            _job?.Suspend();
            return new SimulationReport.Faulted(error.Message);
        }
    }

    private async Task<SimulationResult?> SolveAsync(Guid sweep, long index)
    {
        var point = (Point.Valid)(await plans.GetAsync(sweep))[index];
        _job = new SolverJob(point.Problem, await FindCheckpointAsync(GrainFactory.GetGrain<ISweepGrain>(sweep), index));
        if (_suspended)
        {
            return null;
        }

        solvers.Enqueue(_job);
        await foreach (Checkpoint checkpoint in _job.Checkpoints)
        {
            await store.SaveCheckpointAsync(Key, checkpoint);
        }

        if (_job.Result is { } result)
        {
            await store.SaveResultAsync(Key, result);
        }

        return _job.Result;
    }

    private async Task<Checkpoint?> FindCheckpointAsync(ISweepGrain sweep, long point)
    {
        try
        {
            Checkpoint? checkpoint = await store.FindCheckpointAsync(Key);
            if (checkpoint is not null)
            {
                await sweep.NoteAsync(new Notice(point, $"resumes from its checkpoint, {checkpoint.CpuSeconds:0.0#} s in"));
            }

            return checkpoint;
        }
        catch (InvalidDataException error)
        {
            await store.SetCheckpointAsideAsync(Key);
            await sweep.NoteAsync(new Notice(point, $"starts again: its checkpoint {error.Message}, and has been set aside"));
            return null;
        }
    }
}
