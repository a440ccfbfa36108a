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

    /// <summary>
    /// So many <c>faults</c>, of each of the <c>kinds</c> in turn, shared among so many <c>drills</c> that run side by side from a
    /// <c>seed</c>. The full disk is a tmpfs, which takes root.
    /// </summary>
    public static async Task<bool> FaultsAsync(Dictionary<string, string> options)
    {
        (int count, int sideBySide, int seed) = (Option("faults", 208), Option("drills", 1), Option("seed", 2));
        FaultDrill.Fault[] kinds = options.TryGetValue("kinds", out string? names)
            ? Array.ConvertAll(names.Split(','), name => Enum.Parse<FaultDrill.Fault>(name, ignoreCase: true))
            : Enum.GetValues<FaultDrill.Fault>();
        FaultDrill.Fault[] faults = [.. Enumerable.Range(0, count).Select(j => kinds[j % kinds.Length])];
        var outcomes = await Task.WhenAll(faults.Chunk((count + sideBySide - 1) / sideBySide).Select((share, j) => Task.Run(async () =>
        {
            using var drill = new FaultDrill(seed + j, share) { Announce = line => Console.Error.WriteLine($"drill {j + 1}: {line}") };
            try
            {
                await drill.RunAsync();
            }
            catch (Exception error)
            {
                // The other drills go on, perhaps for an hour.
                Console.Error.WriteLine($"Drill {j + 1} has failed. {error}");
                throw;
            }

            return (drill.Sweeps, drill.Resumes, drill.StrayEvictions, drill.Silences);
        })));

        double[] silences = [.. outcomes.SelectMany(drill => drill.Silences).Order()];
        int resumes = outcomes.Sum(drill => drill.Resumes);
        Console.WriteLine(string.Join(", ", faults.CountBy(fault => fault).Select(kind => $"{kind.Value} {kind.Key}")));
        Console.WriteLine(
            $"{count} faults over {outcomes.Sum(drill => drill.Sweeps)} sweeps, each equal to the undisturbed run; {resumes} resumes "
            + $"from a checkpoint; {outcomes.Sum(drill => drill.StrayEvictions)} evictions of a silo that was neither frozen nor cut off");
        if (silences is [_, ..])
        {
            Console.WriteLine(
                $"silent connections cost {silences[silences.Length / 2]:F1} s in the median, and {silences[^1]:F1} s at most");
        }

        return resumes > 0 && silences.All(seconds => seconds < 15);

        int Option(string name, int usual) => options.TryGetValue(name, out string? text) ? int.Parse(text, provider: null) : usual;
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
