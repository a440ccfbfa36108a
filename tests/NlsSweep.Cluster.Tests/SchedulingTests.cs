using System.Collections.Concurrent;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Storage.Postgres;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Tests;

/// <summary>Real silos in this process. In place of a simulation, each slot holds until the test lets it go.</summary>
public sealed class SchedulingTests : IAsyncDisposable
{
    private readonly PostgresServer _server = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly SemaphoreSlim _gate = new(0);
    private readonly ConcurrentDictionary<(int Slots, double Omega), int> _running = [];
    private readonly List<Task> _silos = [];
    private int _started;

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        _gate.Release(10_000);
        await Task.WhenAll(_silos);
        _server.Dispose();
        _stop.Dispose();
        _gate.Dispose();
    }

    [Fact]
    public async Task SilosOfAnySizeFillUpAlsoWhenTheyJoinLate()
    {
        Start(slots: 2);
        await SubmitAsync(Kicks("first", count: 100));
        await Wait.UntilAsync(() => Running(slots: 2) == 2);

        Start(slots: 5);
        await Wait.UntilAsync(() => Running(slots: 5) == 5);
        Assert.Equal(7, _running.Values.Sum());
    }

    [Fact]
    public async Task ASecondSweepGetsHalfTheSlotsAsTheyComeFree()
    {
        Start(slots: 4);
        await SubmitAsync(Kicks("first", count: 900));
        await Wait.UntilAsync(() => Running(slots: 4) == 4);
        await SubmitAsync(Kicks("second", count: 900, omega: 2));

        // The silo notes an attempt for each point that it fetches, so a fifth means that it has found the second sweep.
        await Wait.UntilAsync(() => _server.Ask("SELECT count(*) FROM attempts") > 4);

        List<int> shares = [];
        for (int step = 0; step < 40; step++)
        {
            _gate.Release();
            await Wait.UntilAsync(() => _started == 5 + step);
            shares.Add(Running(slots: 4, omega: 2));
        }

        Assert.InRange(shares[20..].Average(), 1.5, 2.5);
    }

    [Fact]
    public async Task LargePointsAreAdmittedByMemory()
    {
        // Each needs 0.32 GB.
        Start(slots: 6, memory: 0.8e9);
        await SubmitAsync("""
            model: {dimension: 2}
            initial: {r0: 0.01*a*exp(-y1^2 - y2^2)}
            solver: {points: 1024}
            sweep: {a: [1, 2, 3, 4, 5, 6, 7, 8]}
            """);

        // A point that was admitted too early would be among those started by the time that the next result is committed.
        for (int done = 0; done < 6; done++)
        {
            await Wait.UntilAsync(() => _server.Ask("SELECT count(*) FROM results") == done && _started >= done + 2);
            Assert.Equal(done + 2, _started);
            _gate.Release();
        }
    }

    private static string Kicks(string name, int count, int omega = 1) => $$"""
        name: {{name}}
        initial: {omega0: {{omega}}, r0: a*exp(-y^2)}
        sweep:
          a: {from: 0.01, to: 0.1, count: {{count}} }
        """;

    private int Running(int slots, double omega = 1) => _running.GetValueOrDefault((slots, omega));

    private async Task SubmitAsync(string sweep)
    {
        SweepPlan plan = Yaml.Plan(sweep);
        await using SweepStore store = await _server.OpenAsync();
        await store.Sweeps.AddAsync(plan);
    }

    private void Start(int slots, double memory = 1e10)
    {
        var options = new SolverOptions(slots)
        {
            Memory = memory,
            SubstituteSolver = problem =>
            {
                _running.AddOrUpdate((slots, problem.Initial.Omega0), 1, (_, count) => count + 1);
                Interlocked.Increment(ref _started);
                _gate.Wait();
                _running.AddOrUpdate((slots, problem.Initial.Omega0), 0, (_, count) => count - 1);
                return new Outcome(Status.Finished);
            },
        };
        var network = new SiloNetwork { SiloPort = Tool.FreePort(), GatewayPort = Tool.FreePort() };
        _silos.Add(new ClusterSilo(DatabaseUrl.Parse(_server.Url), network, options).RunAsync(_stop.Token));
    }
}
