using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using Orleans.Concurrency;

namespace NlsSweep.Cluster.Coordination;

/// <summary>Walks through a sweep's points, starts a simulation for each that has no result, and sums the results up.</summary>
/// <remarks>
/// It keeps nothing that the store cannot tell it again, and its memory follows the work in flight. The walk and the calls
/// interleave at their awaits, but all run on the grain's scheduler, so the fields need no locks.
/// </remarks>
[Reentrant, KeepAlive]
internal sealed class SweepGrain(ISweepStore store, PlanCatalog plans, SolverPool solvers) : Grain, ISweepGrain
{
    /// <summary>Failures beyond this many are only counted. The table has every reason.</summary>
    public const int MaxNotices = 1000;

    // A simulation is in flight until its result is on disk, which can take as long as dozens of short simulations. This many
    // leave the solver threads a queue to work on meanwhile.
    private const int FlightsPerSlot = 64;

    private readonly Dictionary<Guid, Flight> _flights = [];
    private readonly List<Notice> _notices = [];
    private TaskCompletionSource? _landing;
    private Tally _tally = Tally.Empty;
    private Task? _walk;
    private long _reached;
    private bool _stopping;
    private string? _fault;

    public Task StartAsync()
    {
        _walk ??= WalkAsync();
        return Task.CompletedTask;
    }

    public async Task StopAsync()
    {
        if (_stopping)
        {
            return;
        }

        _stopping = true;
        await Task.WhenAll(_flights.ToArray().Select(async flight =>
        {
            // Orleans does not promise that two calls arrive in the order in which they were made.
            await flight.Value.Started;
            await Simulation(flight.Key).SuspendAsync();
        }));
    }

    public async Task<SweepProgress> WatchAsync(int noticesSeen, TimeSpan patience)
    {
        await Task.WhenAny(_walk ?? Task.CompletedTask, Task.Delay(patience));
        return new SweepProgress(_tally, _reached, [.. _notices.Skip(noticesSeen)], _walk?.IsCompleted ?? false, _fault);
    }

    public async Task ReportAsync(Guid simulation, SimulationReport report)
    {
        if (!_flights.Remove(simulation, out Flight? flight))
        {
            return;
        }

        if (report is SimulationReport.Committed committed)
        {
            flight.Points.ForEach(point => Count(point, committed.Verdict));
            _tally = _tally with { Computed = _tally.Computed + flight.Points.Count };
        }

        Task stopping = report is SimulationReport.Faulted faulted ? FailAsync(faulted.Message) : Task.CompletedTask;
        _landing?.TrySetResult();
        await stopping;
    }

    public Task NoteAsync(Notice notice)
    {
        Note(notice);
        return Task.CompletedTask;
    }

    private async Task WalkAsync()
    {
        try
        {
            SweepPlan plan = await plans.GetAsync(this.GetPrimaryKey());
            await foreach ((Point point, SimulationResult? result) in store.ScanAsync(plan, plan.Count))
            {
                if (result is { Crashed: false })
                {
                    Count(point.Index, Verdict.Of(result.Outcome));
                    _tally = _tally with { Reused = _tally.Reused + (point is Point.Valid ? 1 : 0) };
                }
                else
                {
                    await LaunchAsync((Point.Valid)point);
                }

                _reached++;
                if (_stopping)
                {
                    break;
                }
            }
        }
        catch (Exception error)
        {
            await FailAsync(error.Message);
        }

        await FewerFlightsThanAsync(1);
    }

    private async Task LaunchAsync(Point.Valid point)
    {
        Guid key = point.Key.Value;
        if (_flights.TryGetValue(key, out Flight? shared))
        {
            shared.Points.Add(point.Index);
            return;
        }

        await FewerFlightsThanAsync(FlightsPerSlot * solvers.Slots);
        if (!_stopping)
        {
            _flights.Add(key, new Flight([point.Index], StartSimulationAsync(key, point.Index)));
        }
    }

    private async Task StartSimulationAsync(Guid key, long point)
    {
        try
        {
            await Simulation(key).StartAsync(this.GetPrimaryKey(), point);
        }
        catch (Exception error)
        {
            // No report will come, so send one in its place. As a message it arrives after the flight has been noted.
            this.AsReference<ISweepGrain>().ReportAsync(key, new SimulationReport.Faulted(error.Message)).Ignore();
        }
    }

    private async Task FewerFlightsThanAsync(int limit)
    {
        while (_flights.Count >= limit)
        {
            _landing = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            await _landing.Task;
        }
    }

    private Task FailAsync(string fault)
    {
        _fault ??= fault;
        return StopAsync();
    }

    private void Count(long point, Verdict verdict)
    {
        _tally = _tally.Add(verdict);
        if (verdict.Status.IsFailure)
        {
            Note(new Notice(point, $"{verdict.Status.Word}: {verdict.Reason}", IsFailure: true));
        }
    }

    private void Note(Notice notice)
    {
        if (_notices.Count < MaxNotices)
        {
            _notices.Add(notice);
        }
    }

    private ISimulationGrain Simulation(Guid key) => GrainFactory.GetGrain<ISimulationGrain>(key);

    /// <summary>A simulation that has not yet reported, and the points that wait for it.</summary>
    private sealed record Flight(List<long> Points, Task Started);
}
