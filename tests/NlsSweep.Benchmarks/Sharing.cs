using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>100 quick points on two silos with one slot each, alone and then beside four endless points.</summary>
internal static class Sharing
{
    private const int Rounds = 5;

    private const string Endless = """
        name: endless
        initial: {r0: a*exp(-y^2)}
        solver: {until: 1e8, points: 1024, half_width: 40, dt: 0.01, boundary: periodic}
        sweep: {a: [0.01, 0.02, 0.03, 0.04]}
        """;

    public static async Task<bool> RunAsync()
    {
        using var cluster = new TestCluster(Endless);
        await Task.WhenAll(cluster.JoinAsync(), cluster.JoinAsync());
        int sweeps = 0;
        double[] alone = await TimeRoundsAsync();
        cluster.Workspace.Edit(Endless);
        await cluster.CallAsync("submit", "kick.yaml");
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT count(*) FROM checkpoints") == 2);
        double[] beside = await TimeRoundsAsync();

        double allowed = (3 * alone.Median()) + 5;
        Console.WriteLine(
            $"100 points take {alone.Median():F1} s alone, and {beside.Median():F1} s beside the endless ones "
            + $"(at most {beside.Max():F1} s in {Rounds} rounds, where {allowed:F1} s are allowed)");
        return beside.Max() <= allowed;

        // Each round has other points, so that none is reused.
        async Task<double[]> TimeRoundsAsync()
        {
            var seconds = new double[Rounds];
            for (int round = 0; round < Rounds; round++)
            {
                cluster.Workspace.Edit($$"""
                    name: quick-{{++sweeps}}
                    initial: {r0: a*exp(-y^2 + i*y*(1 + {{sweeps}}/100))}
                    sweep: {a: {from: 0.02, to: 0.2, count: 100} }
                    """);
                var clock = Stopwatch.StartNew();
                await cluster.CallAsync("submit", "kick.yaml", "--wait");
                seconds[round] = clock.Elapsed.TotalSeconds;
            }

            return seconds;
        }
    }
}
