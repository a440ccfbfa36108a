using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Fixtures;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Postgres;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Benchmarks;

/// <summary>Points that take no time, through the real grains and store. Each run is a process of its own, for its peak memory.</summary>
internal static class Coordinator
{
    public const string ChildCommand = "coordinate";

    public static SweepPlan Plan(int points) => Yaml.Plan(
        $"{{initial: {{r0: a*exp(-y^2 + i*k*y)}}, "
        + $"sweep: {{a: {{from: 0.1, to: 0.2, count: {points / 1000}}}, k: {{from: 0, to: 3, count: 1000}}}}}}");

    public static async Task<bool> RunAsync()
    {
        bool met = true;
        foreach (bool postgres in (bool[])[false, true])
        {
            (_, double small, _) = await MeasureAsync(postgres, 100_000);
            (double rate, double large, List<double> status) = await MeasureAsync(postgres, 1_000_000);
            Console.WriteLine(
                $"{(postgres ? "PostgreSQL" : "SQLite")}: {rate:N0} points/s; peak memory {large / 1e6:F0} MB, "
                + $"{large / small:F2} times that for 100,000"
                + (postgres ? $"; status took {status.Median():F2} s meanwhile, at most {status.Max():F2}, and then {status[^1]:F2}" : ""));
            met &= rate >= 2000 && large <= 1.5 * small && status.All(seconds => seconds < 1);
        }

        return met;
    }

    /// <returns>The points a second, and the peak memory.</returns>
    public static async Task<string> ChildAsync(string where, int points)
    {
        Outcome outcome = Simulation.Run(new());
        var options = new SolverOptions(Environment.ProcessorCount) { SubstituteSolver = _ => outcome };
        var clock = Stopwatch.StartNew();
        SweepProgress end;
        if (where.StartsWith("postgres:", StringComparison.Ordinal))
        {
            end = await OnClusterAsync(where, Plan(points), silos: 1, options, onSubmit: clock.Restart, onEnd: clock.Stop);
        }
        else
        {
            await using SweepStore store = SweepStore.OpenFile(where);
            await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store, options);
            end = await silo.RunAsync(Plan(points), _ => { }, CancellationToken.None);
        }

        Assert.Equal(points, end.Tally.Computed);
        return $"{points / clock.Elapsed.TotalSeconds} {Process.GetCurrentProcess().PeakWorkingSet64}";
    }

    /// <summary>Runs a sweep on silos in this process.</summary>
    public static async Task<SweepProgress> OnClusterAsync(
        string url, SweepPlan plan, int silos, SolverOptions options, Action onSubmit, Action onEnd)
    {
        using var stop = new CancellationTokenSource();
        ClusterSilo[] members = [.. Enumerable.Range(0, silos).Select(_ => new ClusterSilo(DatabaseUrl.Parse(url), new(), options))];
        Task running = Task.WhenAll(members.Select(silo => silo.RunAsync(stop.Token)));
        await Wait.UntilAsync(() => members.All(silo => silo.Obstacle is null));

        SweepStore store = members[0].Store!;
        onSubmit();
        SweepProgress end = await store.FollowAsync(await store.Sweeps.AddAsync(plan), _ => { }, CancellationToken.None);
        onEnd();
        await stop.CancelAsync();
        await running;
        return end;
    }

    private static async Task<(double Rate, double Bytes, List<double> Status)> MeasureAsync(bool postgres, int points)
    {
        using var folder = new TemporaryFolder();
        using TestCluster? cluster = postgres ? new TestCluster("") : null;
        Task<double[]> child = Task.Run(() =>
            Peer.Numbers(Environment.ProcessPath!, [ChildCommand, cluster?.Database.Url ?? folder["sweep.db"], $"{points}"]));
        List<double> status = [];
        for (bool isLast = !postgres; !isLast;)
        {
            isLast = await Task.WhenAny(child, Task.Delay(10_000)) == child;
            var clock = Stopwatch.StartNew();
            await cluster!.CallAsync("status");
            status.Add(clock.Elapsed.TotalSeconds);
        }

        return ((await child)[0], (await child)[1], status);
    }
}
