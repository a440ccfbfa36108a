using System.Diagnostics;
using NlsSweep.Dashboard;
using NlsSweep.Fixtures;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Benchmarks;

/// <summary>The peak memory of exporting a million rows, beside that for a tenth of them. Each export is a process of its own.</summary>
internal static class LargeExport
{
    public const string ChildCommand = "export-to";

    public static async Task<bool> RunAsync()
    {
        using var folder = new TemporaryFolder();
        await FillAsync(folder["small.db"], 100_000);
        await FillAsync(folder["large.db"], 1_000_000);
        bool met = true;
        foreach (string format in (string[])["nc", "h5"])
        {
            string file = folder[$"export.{format}"];
            double[] small = Peer.Numbers(Environment.ProcessPath!, [ChildCommand, folder["small.db"], file]);
            double[] large = Peer.Numbers(Environment.ProcessPath!, [ChildCommand, folder["large.db"], file]);
            Console.WriteLine(
                $".{format}: peak memory {large[0] / 1e6:F0} MB for 1,000,000 rows, {large[0] / small[0]:F2} times that for 100,000; "
                + $"{large[1]:F0} s of processor time; {new FileInfo(file).Length / 1e6:F0} MB on disk");
            met &= large[0] <= 1.25 * small[0];
        }

        return met;
    }

    /// <returns>The peak memory, and the processor time.</returns>
    public static async Task<string> ChildAsync(string database, string file)
    {
        await using SweepStore store = SweepStore.ReadFile(database);
        await Export.WriteAsync(store, (await store.Sweeps.ListAsync()).Single().Id, file, table: null);
        using var process = Process.GetCurrentProcess();
        return $"{process.PeakWorkingSet64} {process.TotalProcessorTime.TotalSeconds}";
    }

    /// <summary>Every point gets the same outcome, which compresses far better than real ones do.</summary>
    private static async Task FillAsync(string database, int points)
    {
        (SweepPlan plan, Outcome outcome) = (Coordinator.Plan(points), Simulation.Run(new()));
        await using SweepStore store = SweepStore.OpenFile(database);
        await store.Sweeps.AddAsync(plan);
        foreach (int[] batch in Enumerable.Range(0, points).Chunk(20_000))
        {
            await Task.WhenAll(batch.Select(index => store.Results.SaveAsync(plan.Valid(index).Key, new SimulationResult(outcome, index))));
        }
    }
}
