using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Storage.Checkpoints;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using Orleans.Concurrency;

namespace NlsSweep.Cluster.Simulations;

/// <summary>Takes one simulation from its checkpoint, through a solver thread, to a committed result.</summary>
/// <remarks>
/// As a stateless worker it lives on the silo that asked for the work and stays out of the grain directory, so no other silo's
/// death can hold it up. Orleans takes a grain that gets no calls for idle, so this one is kept alive and ends itself.
/// </remarks>
[StatelessWorker(maxLocalWorkers: 1, removeIdleWorkers: false), KeepAlive]
internal sealed class SimulationGrain(SweepStore store, SolverPool solvers, SolverOptions options, SimulationLauncher launcher)
    : Grain, ISimulationGrain
{
    /// <summary>A simulation that has been lost this often, with a silo to itself and no checkpoint in between, has failed.</summary>
    public const int MostTriesAlone = 3;

    public Task StartAsync()
    {
        SimulateAsync(launcher.Take(this.GetPrimaryKeyLong())).Ignore();
        return Task.CompletedTask;
    }

    private async Task SimulateAsync(SimulationRequest? request)
    {
        try
        {
            request?.Completion.SetResult(await SolveAsync(request) is { } result ? OutcomeSummary.Of(result.Outcome) : null);
        }
        catch (Exception error)
        {
            request!.Job.Suspend();
            request.Completion.SetException(error);
        }

        DeactivateOnIdle();
    }

    private async Task<SimulationResult?> SolveAsync(SimulationRequest request)
    {
        (ProblemKey key, SolverJob job) = (request.Point.Key, request.Job);
        job.Start = request.HasCheckpoint ? await FindCheckpointAsync(request) : null;
        job.AdmitAlone = request.MustRunAlone ? () => AdmitAloneAsync(key) : null;
        solvers.Enqueue(job);
        await foreach (Checkpoint checkpoint in job.Checkpoints)
        {
            await store.Attempts.SaveCheckpointAsync(key, checkpoint);
        }

        if (job.Result is { } result)
        {
            await store.Results.SaveAsync(key, result);
        }
        else if (options.IsShared && (job.HasRun || !request.MustRunAlone))
        {
            await store.Attempts.ClearTriesAsync(key);
        }

        return job.Result;
    }

    private async Task<Outcome?> AdmitAloneAsync(ProblemKey key) => await store.Attempts.BeginAloneAsync(key) <= MostTriesAlone
        ? null
        : new Outcome(Status.Failed, $"its silo died {MostTriesAlone} times with nothing else running; it may need more memory");

    private async Task<Checkpoint?> FindCheckpointAsync(SimulationRequest request)
    {
        try
        {
            Checkpoint? checkpoint = await store.Attempts.FindCheckpointAsync(request.Point.Key);
            if (checkpoint is not null && !request.WasGivenBack)
            {
                request.Notify(new Notice(request.Point.Index, $"resumes from its checkpoint, {checkpoint.CpuSeconds:0.0#} s in"));
            }

            return checkpoint;
        }
        catch (InvalidDataException error)
        {
            await store.Attempts.SetCheckpointAsideAsync(request.Point.Key);
            request.Notify(new Notice(request.Point.Index, $"starts again: its checkpoint {error.Message}, and has been set aside"));
            return null;
        }
    }
}
