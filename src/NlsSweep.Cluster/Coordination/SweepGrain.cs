using System.Diagnostics;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;
using Orleans.Concurrency;

namespace NlsSweep.Cluster.Coordination;

/// <summary>Owns one sweep: hands its points to the silos that ask, takes back those of dead silos, and sums the results up.</summary>
/// <remarks>
/// It keeps nothing that the store and the silos' next reports cannot tell it again, and any call brings it back. Its calls and
/// its loops interleave at their awaits, but all run on the grain's scheduler, so the fields need no locks.
/// </remarks>
[Reentrant]
internal sealed class SweepGrain(SweepStore store, SolverOptions options, IClusterMembershipService membership) : Grain, ISweepGrain
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.5);

    // A new coordinator lets the silos say what they are running before it hands anything out again.
    private static readonly TimeSpan WaitForReports = TimeSpan.FromSeconds(1.5);

    // A silo that is a member but has not reported for this long loses its work.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    private readonly RateMeter _rate = new(memory: 30);
    private readonly RateMeter _demand = new(memory: 1);
    private readonly TaskCompletionSource _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Task<SweepTraversal>? _loading;
    private Task _filling = Task.CompletedTask;
    private Task _saving = Task.CompletedTask;
    private StoredSweep _sweep = null!;
    private SweepLog _log = null!;
    private long _quietSince;
    private string? _fault;
    private Activity? _span;
    private bool _retired;

    private Guid Id => this.GetPrimaryKey();

    private bool IsRunning => _sweep.State == SweepState.Running && _fault is null;

    public async Task SubmitAsync(string path, string text, string tables, bool recompute)
    {
        (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(new SweepSource(path, text, tables));
        await store.WithoutWaiting.Sweeps.AddAsync(
            plan ?? throw new InvalidOperationException($"The silo cannot read the sweep. {messages[0]}"), recompute);
        await RefreshAsync();
    }

    public async Task SteerAsync(Steering steering)
    {
        // A fault's pause that the store has not yet taken must not follow the resume.
        _fault = steering == Steering.Resume && _sweep?.State == SweepState.Running ? null : _fault;
        await Bookmark.SteerAsync(store, Id, steering);
        await RefreshAsync();
        if (_loading is null && await store.Sweeps.FindAsync(Id) is { State: not SweepState.Done } idle)
        {
            options.Log(SweepLog.Steered(idle));
        }
    }

    public async Task<SweepProgress> WatchAsync(long noticesSeen, TimeSpan patience)
    {
        SweepTraversal traversal = await LoadedAsync();
        await Task.WhenAny(_done.Task, Task.Delay(patience));
        return Progress(traversal).After(noticesSeen);
    }

    public async Task<WorkAssignment> ExchangeAsync(SiloReport report)
    {
        SweepTraversal traversal = await LoadedAsync();
        if (traversal.WorkQueue.Waiting == 0 && report.SpareCapacity.Simulations > 0)
        {
            await Task.WhenAny(_filling, Task.Delay(Tick));
        }

        _fault ??= report.Fault;
        _rate.Add(report.Committed.Length);
        Guid[]? drop = traversal.Receive(report, Stopwatch.GetTimestamp());
        (long[] start, bool awaitsMemory) = drop is not null && IsRunning && !_retired
            && Stopwatch.GetElapsedTime(_quietSince) > WaitForReports
            ? traversal.WorkQueue.HandOut(report.Silo, report.SpareCapacity)
            : ([], false);
        _demand.Add(start.Length);
        KeepQueueFilled(traversal);
        return new WorkAssignment(IsRunning, start, drop ?? [], awaitsMemory, traversal.Trace, traversal.TraversalHash);
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        if (!_retired && _loading is { IsCompletedSuccessfully: true } && _sweep.State != SweepState.Done)
        {
            await Task.WhenAny(SaveAsync(await _loading), Task.Delay(4 * Tick, cancellationToken));
        }

        _retired = true;
        _span?.Dispose();
    }

    private Task<SweepTraversal> LoadedAsync() => _loading is { IsFaulted: false } ? _loading : _loading = LoadAsync();

    private async Task<SweepTraversal> LoadAsync()
    {
        _sweep = await store.Sweeps.TakeOverAsync(Id);
        Bookmark start = Traced(Bookmark.Of(_sweep));
        SweepPlan plan = await store.Sweeps.PlanAsync(Id);
        var traversal = new SweepTraversal(store, plan, start);
        _fault = _sweep.State == SweepState.Paused ? start.Progress.Fault : null;
        _quietSince = _sweep.Epoch > 1 && options.IsShared ? Stopwatch.GetTimestamp() : 0;
        _log = new SweepLog(options.Log, plan, _sweep.State);
        _log.Begin(isStart: start.Progress.Time == default);
        traversal.Failed += _log.Fail;
        this.RegisterGrainTimer(() => OnTickAsync(traversal), new() { DueTime = Tick, Period = Tick, Interleave = true });
        KeepQueueFilled(traversal);
        return traversal;
    }

    /// <summary>The sweep's own span ends at once, so that it is exported even if this silo dies. The coordinator's lasts.</summary>
    private Bookmark Traced(Bookmark start)
    {
        if (_sweep.State == SweepState.Done)
        {
            return start;
        }

        Activity.Current = null;
        if (start.Trace is null)
        {
            using Activity? sweep = Instruments.Spans.StartActivity("sweep");
            start = start with { Trace = sweep?.AddTag("nlssweep.sweep", _sweep.Name).AddTag("nlssweep.points", _sweep.Points).Id };
        }

        _span = Instruments.Spans.StartActivity("coordinator", ActivityKind.Internal, start.Trace);
        Activity.Current = null;
        return start;
    }

    private Task OnTickAsync(SweepTraversal traversal)
    {
        ClusterMembershipSnapshot members = membership.CurrentSnapshot;
        traversal.WorkQueue.Reclaim((silo, heard) => options.IsShared
            && (members.GetSiloStatus(silo) == SiloStatus.Dead || Stopwatch.GetElapsedTime(heard) > Lease));
        if (_saving.IsCompleted && _sweep.State != SweepState.Done)
        {
            _saving = SaveAsync(traversal);
        }

        KeepQueueFilled(traversal);
        return Task.CompletedTask;
    }

    /// <summary>Keeps the queue filled, and ends the sweep as soon as it is done.</summary>
    private void KeepQueueFilled(SweepTraversal traversal)
    {
        if (_filling.IsCompleted)
        {
            _filling = FillAsync(traversal);
        }
    }

    private async Task FillAsync(SweepTraversal traversal)
    {
        try
        {
            while (IsRunning && !_retired && traversal.CanLookUp
                && traversal.WorkQueue.Waiting < SweepScan.BatchSize + (_demand.PerSecond / 2))
            {
                await traversal.LookUpNextAsync();
            }

            if (traversal.IsDone && _sweep.State != SweepState.Done)
            {
                await store.Attempts.RemoveLeftoversAsync();
                await _saving;
                await (_saving = SaveAsync(traversal));
            }
        }
        catch (StoreException error)
        {
            _fault ??= error.Message;
        }
    }

    private async Task SaveAsync(SweepTraversal traversal)
    {
        try
        {
            if (_fault is not null && _sweep.State == SweepState.Running)
            {
                await store.WithoutWaiting.Sweeps.SetStateAsync(Id, SweepState.Paused);
                _sweep = _sweep with { State = SweepState.Paused };
            }

            await store.Sweeps.SaveBookmarkAsync(Id, _sweep.Epoch, traversal.ToBookmark(Progress(traversal)).ToBytes(), traversal.IsDone);
            await RefreshAsync();
        }
        catch (StoreException error)
        {
            // The next tick tries the pause again, if it is still wanted.
            _fault ??= error.MayPass ? null : error.Message;
        }
    }

    /// <summary>
    /// Reads the state, which a user may change in the store. In a later epoch, or once the sweep is deleted, this coordinator ends.
    /// </summary>
    private async Task RefreshAsync()
    {
        if (_loading is not { IsCompletedSuccessfully: true })
        {
            return;
        }

        if (await store.Sweeps.FindAsync(Id) is not { } stored || stored.Epoch != _sweep.Epoch)
        {
            _retired = true;
            DeactivateOnIdle();
            return;
        }

        _fault = (_sweep.State, stored.State) is (not SweepState.Running, SweepState.Running) ? null : _fault;
        _sweep = _sweep.State == SweepState.Done ? _sweep : stored;
        if (stored.State == SweepState.Done)
        {
            _span?.Dispose();
            _done.TrySetResult();
        }

        if (_log.IsNews(_sweep.State))
        {
            SweepProgress progress = Progress(await _loading) with { State = _sweep.State };
            _log.Change(progress, progress.State == SweepState.Cancelled ? await EndingAsync(stored) : null);
        }
    }

    /// <summary>The store has one state for all the ways in which a sweep may be stopped for good.</summary>
    private async Task<string?> EndingAsync(StoredSweep cancelled) => cancelled.IsDeleted ? "deleted"
        : (await store.Sweeps.ListAsync()).Exists(current => current.Id == cancelled.Id) ? null
        : "replaced by a newer version";

    private SweepProgress Progress(SweepTraversal traversal) => traversal.Progress with
    {
        State = _fault is not null && _sweep.State == SweepState.Running ? SweepState.Paused : _sweep.State,
        Rate = _rate.PerSecond,
        Fault = _fault,
    };
}
