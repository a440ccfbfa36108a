using System.Collections.Concurrent;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Working;

/// <summary>A silo's side of the work: a <see cref="SweepWorker"/> for each running sweep, which share its slots and its memory.</summary>
/// <remarks>
/// Silos pull their work. So each takes what suits its size, a new one starts at once, and their calls bring back a coordinator
/// whose silo has died.
/// </remarks>
internal sealed class SiloWorker : IDisposable
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<Guid, (SweepWorker SweepWorker, Task Running)> _sweeps = [];
    private readonly IGrainFactory _grains;
    private readonly IDisposable _gauges;
    private long _reports;

    public SiloWorker(
        SweepStore store,
        SolverOptions options,
        SolverPool solvers,
        SimulationLauncher launcher,
        IGrainFactory grains,
        ILocalSiloDetails silo)
    {
        (Store, Options, Solvers, Launcher, _grains, Address) = (store, options, solvers, launcher, grains, silo.SiloAddress);
        solvers.Ended += job => _sweeps.GetValueOrDefault(job.Sweep).SweepWorker?.OnEnded(job);
        _gauges = Instruments.Gauges(options.Slots, () => solvers.Busy, () => _sweeps.Count, () => store.Trouble is not null);
    }

    public SweepStore Store { get; }

    public SolverOptions Options { get; }

    public SolverPool Solvers { get; }

    public SimulationLauncher Launcher { get; }

    public SiloAddress Address { get; }

    /// <summary>The slots that each sweep may count on.</summary>
    public int FairShare => (int)Math.Ceiling(Options.Slots / Math.Max(1.0, Sweeps.Count(worker => worker.WantsSlots)));

    public double FreeBytes => Options.Memory - Sweeps.Sum(worker => worker.Bytes);

    /// <summary>Whether some sweep waits for the others to free memory.</summary>
    public bool IsMakingRoom => Sweeps.Any(worker => worker.WaitsForMemory);

    private IEnumerable<SweepWorker> Sweeps => _sweeps.Select(pair => pair.Value.SweepWorker);

    public ISweepGrain Coordinator(Guid sweep) => _grains.GetGrain<ISweepGrain>(sweep);

    public long NextNumber() => Interlocked.Increment(ref _reports);

    /// <summary>Works on a sweep until it ends or stops running.</summary>
    public void Join(Guid sweep, SweepPlan plan)
    {
        if (!_sweeps.ContainsKey(sweep))
        {
            var worker = new SweepWorker(this, sweep, plan);
            var start = new Task<Task>(() => WorkAsync(sweep, worker));
            _sweeps[sweep] = (worker, start.Unwrap());
            start.Start(TaskScheduler.Default);
        }
    }

    /// <summary>Joins every running sweep of this version of the numerics, until it is told to stop.</summary>
    public async Task ServeAsync(CancellationToken stop)
    {
        HashSet<Guid> unreadable = [];
        try
        {
            while (true)
            {
                // A deleted sweep has no coordinator left to send its worker away.
                List<Guid> running = await Store.Sweeps.RunningAsync(NumericsVersion.Current).WaitAsync(stop);
                _sweeps.ExceptBy(running, pair => pair.Key).ToList().ForEach(pair => pair.Value.SweepWorker.Leave());
                foreach (Guid sweep in running.Except(unreadable))
                {
                    try
                    {
                        Join(sweep, await Store.Sweeps.PlanAsync(sweep).AsTask().WaitAsync(stop));
                    }
                    catch (StoreException error)
                    {
                        unreadable.Add(sweep);
                        Options.Log($"{error.Message} This silo leaves it to others.");
                    }
                }

                await Task.Delay(LookInterval, stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The caller goes on to hand the work over.
        }
    }

    /// <summary>Checkpoints every simulation and gives it back.</summary>
    public Task HandOverAsync() => Task.WhenAll(_sweeps.Values.Select(one =>
    {
        one.SweepWorker.Leave();
        return one.Running;
    }));

    public void Dispose() => _gauges.Dispose();

    private async Task WorkAsync(Guid sweep, SweepWorker worker)
    {
        try
        {
            await worker.RunAsync();
        }
        finally
        {
            Solvers.Close(sweep);
            _sweeps.TryRemove(sweep, out _);
        }
    }
}
