using System.Diagnostics;
using System.Net;
using NlsSweep.Cli.Terminal;
using Npgsql;

namespace NlsSweep.Fixtures;

/// <summary>
/// Drives three silos through a sweep while things break, and holds the table against an undisturbed run's. Nothing is done to
/// mend them but starting silos again. When a sweep is nearly done it is finished and checked, and the next faults get a new one.
/// </summary>
internal sealed class FaultDrill : IDisposable
{
    // Short points, and among them a few long enough to be checkpointed.
    private const string Sweep = """
        initial: {r0: a*exp(-y^2 + i*k*y)}
        solver: {until: 40 + 3000*floor(1/(1 + 100*k)), half_width: 32, points: 512, dt: 0.02}
        sweep:
          a: {from: 0.02, to: 0.2, count: 10}
          k: {from: 0, to: 2.9, step: 0.1}
        """;

    private const int Points = 300;

    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(2);

    private readonly Random _random;
    private readonly Fault[] _faults;
    private readonly SmallDisk? _disk;
    private readonly TestCluster _cluster;
    private readonly DrillNetwork _network;
    private readonly RunningProgram[] _silos = new RunningProgram[3];
    private readonly List<Fault> _injected = [];
    private RunningProgram _client = null!;
    private List<string> _expected = [];
    private string _name = "";

    /// <summary>A drill of these faults, in a seeded order.</summary>
    public FaultDrill(int seed, IEnumerable<Fault> faults)
    {
        (_random, _faults) = (new Random(seed), [.. faults]);
        _random.Shuffle(_faults);
        _ = Tool.Find("pgbouncer", "/usr/sbin");
        _disk = _faults.Contains(Fault.FullDisk) ? new SmallDisk(megabytes: 256) : null;
        _cluster = new TestCluster(Sweep, disk: _disk);
        _network = new DrillNetwork(_cluster.Database);
    }

    public enum Fault
    {
        KillWorker,
        KillCoordinator,
        KillAll,
        Freeze,
        Terminate,
        Outage,
        Disconnect,

        /// <summary>Every open connection to the database goes silent, and new ones work.</summary>
        Silence,

        /// <summary>New ones are silent too, for 15 s, and then all that was sent arrives late.</summary>
        BlackHole,
        KillPoolers,
        FullDisk,

        /// <summary>One silo reaches neither of the others, but all reach the database.</summary>
        Partition,

        /// <summary>Two silos cannot reach each other for 15 s, and the third reaches both.</summary>
        CutLink,
    }

    /// <summary>For each silence, the seconds until every silo had new connections and the sweep had moved on.</summary>
    public List<double> Silences { get; } = [];

    /// <summary>The silos that the cluster gave up although they were neither frozen nor cut off at the time.</summary>
    public int StrayEvictions { get; private set; }

    /// <summary>Hears of each fault before it is injected, and of each sweep that is found right.</summary>
    public Action<string>? Announce { get; init; }

    /// <summary>The sweeps that were finished and found right.</summary>
    public int Sweeps { get; private set; }

    /// <summary>The simulations that went on from a checkpoint, as far as the waiting client heard.</summary>
    public int Resumes => Count(_cluster.Logs, "resumes from its checkpoint");

    public async Task RunAsync()
    {
        Task<RunningProgram.Ending> undisturbed = _cluster.Workspace.RunAsync();
        await Task.WhenAll(Enumerable.Range(0, _silos.Length).Select(RestartAsync));
        (await undisturbed).With(ExitCode.Success);
        _expected = _cluster.Workspace.Numbers();
        Directory.Delete(_cluster.Workspace[""], recursive: true);

        Submit();
        foreach (Fault fault in _faults)
        {
            await ProgressAsync(Math.Min(Points, _cluster.Results + _random.Next(1, 8)));
            if (_cluster.Results > 0.8 * Points)
            {
                await FinishAsync();
                Submit();
                await ProgressAsync(1);
            }

            double before = _cluster.Results;
            _injected.Add(fault);
            Announce?.Invoke($"{_injected.Count}/{_faults.Length} {fault}");
            await InjectAsync(fault);
            Assert.True(_cluster.Results >= before, $"{fault} lost committed results.");
        }

        await FinishAsync();
    }

    public void Dispose()
    {
        _cluster.Dispose();
        _network.Dispose();
        _disk?.Dispose();
    }

    private static int Count(string log, string text) => log.Split(text).Length - 1;

    private void Submit()
    {
        _name = $"drill-{Sweeps}";
        _cluster.Workspace.Edit($"name: {_name}\n{Sweep}");
        StartClient();
    }

    private void StartClient() => _client = _cluster.Start("submit", "kick.yaml", "--wait", "--out", Path.Combine("results", "kick"));

    private async Task ProgressAsync(double results)
    {
        await UntilAsync(() => _cluster.Results >= results);
        StrayEvictions += await ReplaceEvictedAsync();
    }

    /// <summary>It gives up with the logs, which a wait that only ran out of time would not show.</summary>
    private async Task UntilAsync(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        await Wait.UntilAsync(() => condition() || clock.Elapsed > LongestStall);
        if (clock.Elapsed > LongestStall)
        {
            Assert.Fail($"The drill stalled after {string.Join(", ", _injected)}.\n{await _cluster.TryAsync("status")}{_cluster.Logs}");
        }
    }

    private async Task FinishAsync()
    {
        (await _client.EndAsync()).With(ExitCode.Success);
        Assert.Equal(_expected, _cluster.Workspace.Numbers());
        Assert.Equal((Points, 0), (_cluster.Results, _cluster.Checkpointed));
        StrayEvictions += await ReplaceEvictedAsync();
        Assert.All(_silos, silo => Assert.False(silo.HasExited, silo.Errors));

        Directory.Delete(_cluster.Workspace[""], recursive: true);
        _cluster.Database.Ask("TRUNCATE results");
        Sweeps++;
        Announce?.Invoke($"sweep {Sweeps} equals the undisturbed run");
    }

    private async Task InjectAsync(Fault fault)
    {
        // Each line of a log starts with the time, so the greatest is from the latest coordinator.
        int coordinator = Enumerable.Range(0, _silos.Length)
            .MaxBy(j =>
                _silos[j].Errors.Split('\n').LastOrDefault(line => line.Contains($"Coordinates {_name}."), ""), StringComparer.Ordinal);
        int any = _random.Next(_silos.Length);
        int worker = (coordinator + 1 + (any % 2)) % _silos.Length;
        switch (fault)
        {
            case Fault.KillWorker or Fault.KillCoordinator:
                int victim = fault == Fault.KillWorker ? worker : coordinator;
                string death = $"The silo at {_network.AddressOf(victim)} on {Dns.GetHostName()} is dead";
                await _silos[victim].EndAsync(Signal.Kill);
                await Task.Delay(_random.Next(3000));
                await RestartAsync(victim);
                await UntilAsync(() => _cluster.Logs.Contains(death));
                break;
            case Fault.KillAll:
                await Task.WhenAll(_silos.Select(silo => silo.EndAsync(Signal.Kill)));
                await Task.WhenAll(Enumerable.Range(0, _silos.Length).Select(RestartAsync));
                break;
            case Fault.Freeze:
                _silos[any].Send(Signal.Stop);
                await UntilAsync(() => IsEvicted(any));
                _silos[any].Send(Signal.Continue);
                StrayEvictions += await ReplaceEvictedAsync() - 1;
                break;
            case Fault.Terminate:
                Assert.EndsWith("Stopped.\n", (await _silos[any].EndAsync(Signal.Terminate)).With(ExitCode.Success).Errors);
                await UntilAsync(() => _cluster.Logs.Contains($"The silo at {_network.AddressOf(any)} has left."));
                await RestartAsync(any);
                break;
            case Fault.Outage:
                await _client.UntilAsync(() => _client.Errors.Contains("points, "));
                _cluster.Database.Crash();
                await Task.Delay(TimeSpan.FromSeconds(20));
                _cluster.Database.Start();
                break;
            case Fault.Disconnect:
                await _client.EndAsync(Signal.Kill);
                StartClient();
                break;
            case Fault.Silence:
                await SilenceAsync();
                break;
            case Fault.BlackHole:
                Array.ForEach(_network.ToDatabase, relay => relay.Block(_ => true));
                await Task.Delay(TimeSpan.FromSeconds(15));
                _network.Mend();
                break;
            case Fault.KillPoolers:
                Array.ForEach(_network.Poolers, pooler => pooler.Kill());
                await Task.Delay(_random.Next(5000));
                Array.ForEach(_network.Poolers, pooler => pooler.Start());
                break;
            case Fault.FullDisk:
                await FillDiskAsync(_disk!);
                break;
            case Fault.Partition:
                _network.Separate(_silos, any, (any + 1) % _silos.Length, (any + 2) % _silos.Length);
                await UntilAsync(() => Enumerable.Range(0, _silos.Length).Any(IsEvicted));
                _network.Mend();
                await ReplaceEvictedAsync();
                break;
            case Fault.CutLink:
                _network.Separate(_silos, coordinator, worker);
                await Task.Delay(TimeSpan.FromSeconds(15));
                _network.Mend();
                await ReplaceEvictedAsync();
                break;
        }
    }

    /// <summary>The old connections stay silent until the cluster works again, so that their end cannot help it.</summary>
    private async Task SilenceAsync()
    {
        const string Now = "SELECT extract(epoch FROM now())::float8";
        const string Replaced = "has been silent";
        await UntilAsync(() => _cluster.Database.Ask("SELECT count(*) FROM silos WHERE status = 'Active' AND heard > now() - interval '3s'")
            == _silos.Length);
        int[] replaced = Array.ConvertAll(_silos, silo => Count(silo.Errors, Replaced));
        var clock = Stopwatch.StartNew();
        Array.ForEach(_network.ToDatabase, relay => relay.Silence());

        // A silo has nothing to replace if its pool has just closed its connections as idle. That counts as 8 s at least.
        await UntilAsync(() =>
            _silos.Zip(replaced).All(one => Count(one.First.Errors, Replaced) > one.Second) || clock.Elapsed.TotalSeconds > 8);

        (double since, double results, double checkpointed) = (_cluster.Database.Ask(Now), _cluster.Results, _cluster.Checkpointed);
        string heard = FormattableString.Invariant($"SELECT count(*) FROM silos WHERE status = 'Active' AND heard > to_timestamp({since})");
        await UntilAsync(() => _cluster.Database.Ask(heard) == _silos.Length
            && (_cluster.Results > results || _cluster.Checkpointed != checkpointed || results == Points));
        Silences.Add(clock.Elapsed.TotalSeconds);
        _network.Mend();
    }

    /// <summary>Either a table cannot grow, or the log of writes cannot and the server stops. That one is started again.</summary>
    private async Task FillDiskAsync(SmallDisk disk)
    {
        await _client.UntilAsync(() => _client.Errors.Contains("points, "));
        int complaints = Complaints();
        disk.Fill();
        await UntilAsync(() => Complaints() > complaints || _client.HasExited);
        await Task.Delay(TimeSpan.FromSeconds(5));
        disk.MakeRoom();
        await UntilAsync(() =>
        {
            if (!_cluster.Database.IsRunning)
            {
                _cluster.Database.Start();
            }

            try
            {
                return _cluster.Results >= 0;
            }
            catch (NpgsqlException)
            {
                // It is recovering from its crash, or about to give that up.
                return false;
            }
        });

        int Complaints() => _silos.Sum(silo => Count(silo.Errors, "Waiting for it"));
    }

    private bool IsEvicted(int silo) =>
        _cluster.Database.Ask($"SELECT count(*) FROM silos WHERE address LIKE '{_network.AddressOf(silo)}@%' AND status = 'Active'") == 0;

    /// <summary>An evicted silo must notice, say so and exit by itself.</summary>
    private async Task<int> ReplaceEvictedAsync()
    {
        int[] evicted = [.. Enumerable.Range(0, _silos.Length).Where(IsEvicted)];
        foreach (int silo in evicted)
        {
            await UntilAsync(() => _silos[silo].HasExited);
            Assert.Contains("given this silo up for dead", (await _silos[silo].EndAsync()).With(ExitCode.Incomplete).Errors);
            await RestartAsync(silo);
        }

        return evicted.Length;
    }

    private async Task RestartAsync(int silo) =>
        _silos[silo] = await _cluster.JoinAsync([.. _network.Connect(silo), "--checkpoint-every", "0.2"]);
}
