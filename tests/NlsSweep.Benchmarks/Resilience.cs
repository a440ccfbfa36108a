using System.Diagnostics;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>Real silo processes under faults and under load.</summary>
internal static class Resilience
{
    /// <summary>
    /// The time until an endless simulation is checkpointed again. The silo that dies holds both it and its coordinator. After a
    /// full restart the silos have new ports, so that they must first find the old ones dead.
    /// </summary>
    public static async Task<bool> RecoveryAsync()
    {
        using var cluster = new TestCluster(TestCluster.Endless);
        int port = cluster.Database.Port;
        RunningProgram holder = await TestCluster.JoinedAsync(Start());
        await cluster.CallAsync("submit", "kick.yaml");
        await Wait.UntilAsync(() => cluster.Checkpointed > 0);
        RunningProgram[] others = await Task.WhenAll(TestCluster.JoinedAsync(Start()), TestCluster.JoinedAsync(Start()));

        double afterOne = await SecondsToResumeAsync([holder], restart: 0);
        double afterAll = await SecondsToResumeAsync(others, restart: 2);
        Console.WriteLine($"work resumes {afterOne:F1} s after one silo's death, and {afterAll:F1} s after a full restart");
        return afterOne <= 15 && afterAll <= 30;

        RunningProgram Start() => cluster.StartSilo("--checkpoint-every", "0.1", "--silo-port", $"{++port}");

        async Task<double> SecondsToResumeAsync(RunningProgram[] victims, int restart)
        {
            await Task.WhenAll(victims.Select(silo => silo.EndAsync(Signal.Kill)));
            var clock = Stopwatch.StartNew();
            _ = Enumerable.Range(0, restart).Select(_ => Start()).ToArray();
            await Task.Delay(500);
            double before = cluster.Checkpointed;
            await Wait.UntilAsync(() => cluster.Checkpointed > before);
            return clock.Elapsed.TotalSeconds;
        }
    }

    public static async Task<bool> FaultsAsync()
    {
        const int TimesEach = 8;
        using var drill = new FaultDrill(seed: 2);
        await drill.RunAsync(TimesEach);
        Console.WriteLine(
            $"{TimesEach * Enum.GetValues<FaultDrill.Fault>().Length} faults over {drill.Sweeps} sweeps, each equal to the undisturbed "
            + $"run; {drill.Resumes} resumes from a checkpoint");
        return drill.Resumes > 0;
    }

    /// <summary>Three silos each take all the cores, for ten minutes.</summary>
    public static async Task<bool> LoadAsync()
    {
        using var cluster = new TestCluster("{initial: {r0: a*exp(-y^2)}, sweep: {a: {from: 0.1, to: 0.2, count: 1000000}}}");
        RunningProgram[] silos =
            await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => cluster.JoinAsync("--jobs", $"{Environment.ProcessorCount}")));
        await cluster.CallAsync("submit", "kick.yaml");
        await Task.Delay(TimeSpan.FromMinutes(10));

        double active = cluster.Database.Ask("SELECT count(*) FROM silos WHERE status = 'Active'");
        Console.WriteLine($"after {cluster.Results:N0} points, {active} of {silos.Length} silos are active");
        return active == silos.Length && !silos.Any(silo => silo.HasExited);
    }
}
