using System.Diagnostics;
using NlsSweep.Cluster.Solving;
using NlsSweep.Fixtures;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Benchmarks;

/// <summary>A thousand slots on four silos, with tasks that only sleep. The time runs from the submission to the last result.</summary>
internal static class Slots
{
    private const int Silos = 4;
    private const int SlotsEach = 250;

    public static async Task<bool> RunAsync()
    {
        double busy = await BusyShareAsync(seconds: 1, points: 30_000);
        await BusyShareAsync(seconds: 0.1, points: 100_000);
        return busy >= 0.9;
    }

    private static async Task<double> BusyShareAsync(double seconds, int points)
    {
        using var server = new PostgresServer();
        Outcome outcome = Simulation.Run(new());
        var clock = new Stopwatch();
        await Coordinator.OnClusterAsync(
            server.Url, Coordinator.Plan(points), Silos, new SolverOptions(SlotsEach) { SubstituteSolver = _ => Sleep() },
            clock.Start, clock.Stop);

        double share = points * seconds / (Silos * SlotsEach * clock.Elapsed.TotalSeconds);
        Console.WriteLine($"tasks of {seconds} s: {share:P1} of the slots busy, {points / clock.Elapsed.TotalSeconds:N0} points/s");
        return share;

        Outcome Sleep()
        {
            Thread.Sleep(TimeSpan.FromSeconds(seconds));
            return outcome;
        }
    }
}
