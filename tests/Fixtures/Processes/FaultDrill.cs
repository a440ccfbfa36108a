using System.Diagnostics;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Fixtures;

/// <summary>
/// Drives three silos through a sweep while things break, and holds the table against an undisturbed run's. Nothing is done to
/// mend them but starting silos again. When a sweep is nearly done it is finished and checked, and the next faults get a new one.
/// </summary>
internal sealed class FaultDrill(int seed) : IDisposable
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

    private readonly Random _random = new(seed);
    private readonly TestCluster _cluster = new(Sweep);
    private readonly RunningProgram[] _silos = new RunningProgram[3];
    private readonly List<Fault> _injected = [];
    private RunningProgram _client = null!;
    private List<string> _expected = [];
    private string _name = "";

    public enum Fault
    {
        KillWorker,
        KillCoordinator,
        KillAll,
        Freeze,
        Terminate,
        Outage,
        Disconnect,
    }

    /// <summary>The sweeps that were finished and found right.</summary>
    public int Sweeps { get; private set; }

    /// <summary>The simulations that went on from a checkpoint, as far as the waiting client heard.</summary>
    public int Resumes => _cluster.Logs.Split("resumes from its checkpoint").Length - 1;

    /// <summary>Injects every kind of fault so many times, in a seeded order.</summary>
    public async Task RunAsync(int timesEach)
    {
        Fault[] faults = [.. Enumerable.Repeat(Enum.GetValues<Fault>(), timesEach).SelectMany(kinds => kinds)];
        _random.Shuffle(faults);
        Task<RunningProgram.Ending> undisturbed = _cluster.Workspace.RunAsync();
        await Task.WhenAll(Enumerable.Range(0, _silos.Length).Select(RestartAsync));
        (await undisturbed).With(ExitCode.Success);
        _expected = _cluster.Workspace.Numbers();
        Directory.Delete(_cluster.Workspace[""], recursive: true);

        Submit();
        foreach (Fault fault in faults)
        {
            await ProgressAsync(Math.Min(Points, _cluster.Results + _random.Next(1, 20)));
            if (_cluster.Results > 0.7 * Points)
            {
                await FinishAsync();
                Submit();
                await ProgressAsync(1);
            }

            double before = _cluster.Results;
            await InjectAsync(fault);
            _injected.Add(fault);
            Assert.True(_cluster.Results >= before, $"{fault} lost committed results.");
        }

        await FinishAsync();
    }

    public void Dispose() => _cluster.Dispose();

    private void Submit()
    {
        _name = $"drill-{Sweeps}";
        _cluster.Workspace.Edit($"name: {_name}\n{Sweep}");
        StartClient();
    }

    private void StartClient() => _client = _cluster.Start("submit", "kick.yaml", "--wait", "--out", Path.Combine("results", "kick"));

    private async Task ProgressAsync(double results)
    {
        var clock = Stopwatch.StartNew();
        await Wait.UntilAsync(() => _cluster.Results >= results || clock.Elapsed > LongestStall);
        if (_cluster.Results < results)
        {
            Assert.Fail($"The sweep stalled after {string.Join(", ", _injected)}.\n{await _cluster.CallAsync("status")}{_cluster.Logs}");
        }
    }

    private async Task FinishAsync()
    {
        (await _client.EndAsync()).With(ExitCode.Success);
        Assert.Equal(_expected, _cluster.Workspace.Numbers());
        Assert.Equal((Points, 0), (_cluster.Results, _cluster.Checkpointed));
        Assert.All(_silos, silo => Assert.False(silo.HasExited, silo.Errors));

        Directory.Delete(_cluster.Workspace[""], recursive: true);
        _cluster.Database.Ask("TRUNCATE results");
        Sweeps++;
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
                await _silos[victim].EndAsync(Signal.Kill);
                await Task.Delay(_random.Next(3000));
                await RestartAsync(victim);
                break;
            case Fault.KillAll:
                await Task.WhenAll(_silos.Select(silo => silo.EndAsync(Signal.Kill)));
                await Task.WhenAll(Enumerable.Range(0, _silos.Length).Select(RestartAsync));
                break;
            case Fault.Freeze:
                string address = _silos[any].Errors.Split(" as ")[1].Split(',')[0];
                _silos[any].Send(Signal.Stop);
                await Wait.UntilAsync(() =>
                    _cluster.Database.Ask($"SELECT count(*) FROM silos WHERE address LIKE '{address}@%' AND status = 'Active'") == 0);
                Assert.Contains(
                    "given this silo up for dead", (await _silos[any].EndAsync(Signal.Continue)).With(ExitCode.Incomplete).Errors);
                await RestartAsync(any);
                break;
            case Fault.Terminate:
                Assert.EndsWith("Stopped.\n", (await _silos[any].EndAsync(Signal.Terminate)).With(ExitCode.Success).Errors);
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
        }
    }

    private async Task RestartAsync(int silo) => _silos[silo] = await _cluster.JoinAsync("--checkpoint-every", "0.2");
}
