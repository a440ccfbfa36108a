using System.Collections.Concurrent;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Working;

/// <summary>A silo's side of the work: a <see cref="Shift"/> for each running sweep, which share its slots and its memory.</summary>
/// <remarks>
/// Silos pull their work. So each takes what suits its size, a new one starts at once, and their calls bring back a coordinator
/// whose silo has died.
/// </remarks>
internal sealed class Worker : IDisposable
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    private readonly ConcurrentDictionary<Guid, (Shift Shift, Task Running)> _shifts = [];
    private readonly IGrainFactory _grains;
    private readonly IDisposable _gauges;
    private long _reports;

    public Worker(SweepStore store, SolverOptions options, SolverPool solvers, Runway runway, IGrainFactory grains, ILocalSiloDetails silo)
    {
        (Store, Options, Solvers, Runway, _grains, Address) = (store, options, solvers, runway, grains, silo.SiloAddress);
        solvers.Ended += job => _shifts.GetValueOrDefault(job.Sweep).Shift?.OnEnded(job);
        _gauges = Instruments.Gauges(options.Slots, () => solvers.Busy, () => _shifts.Count, () => store.Trouble is not null);
    }

    public SweepStore Store { get; }

    public SolverOptions Options { get; }

    public SolverPool Solvers { get; }

    public Runway Runway { get; }

    public SiloAddress Address { get; }

    /// <summary>The slots that each sweep may count on.</summary>
    public int FairShare => (int)Math.Ceiling(Options.Slots / Math.Max(1.0, Shifts.Count(shift => shift.IsHungry)));

    public double FreeBytes => Options.Memory - Shifts.Sum(shift => shift.Bytes);

    /// <summary>Whether some sweep waits for the others to free memory.</summary>
    public bool IsMakingRoom => Shifts.Any(shift => shift.IsStarved);

    private IEnumerable<Shift> Shifts => _shifts.Select(pair => pair.Value.Shift);

    public ISweepGrain Coordinator(Guid sweep) => _grains.GetGrain<ISweepGrain>(sweep);

    public long NextNumber() => Interlocked.Increment(ref _reports);

    /// <summary>Works on a sweep until it ends or stops running.</summary>
    public void Join(Guid sweep, SweepPlan plan)
    {
        if (!_shifts.ContainsKey(sweep))
        {
            var shift = new Shift(this, sweep, plan);
            var start = new Task<Task>(() => WorkAsync(sweep, shift));
            _shifts[sweep] = (shift, start.Unwrap());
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
                foreach (Guid sweep in (await Store.Sweeps.RunningAsync(Simulation.NumericsVersion).WaitAsync(stop)).Except(unreadable))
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
    public Task HandOverAsync() => Task.WhenAll(_shifts.Values.Select(one =>
    {
        one.Shift.Leave();
        return one.Running;
    }));

    public void Dispose() => _gauges.Dispose();

    private async Task WorkAsync(Guid sweep, Shift shift)
    {
        try
        {
            await shift.RunAsync();
        }
        finally
        {
            Solvers.Close(sweep);
            _shifts.TryRemove(sweep, out _);
        }
    }
}
