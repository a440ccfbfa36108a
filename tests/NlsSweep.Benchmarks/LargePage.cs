using System.Diagnostics;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>The time from a new browser asking a new server for a sweep with a million results, until its map is drawn.</summary>
internal static class LargePage
{
    private const int Rounds = 5;

    /// <param name="kept">A folder that keeps the results for the next time, since making them takes minutes.</param>
    public static async Task<bool> RunAsync(string? kept)
    {
        using var temporary = new TemporaryFolder();
        string folder = Directory.CreateDirectory(kept ?? temporary.Root).FullName, store = Path.Combine(folder, "sweep.db");
        if (!File.Exists(store))
        {
            await Coordinator.ChildAsync(store, 1_000_000);
        }

        List<double> maps = [];
        for (int round = 1; round <= Rounds; round++)
        {
            using RunningProgram server = RunningProgram.ToBeTimed(folder, ["dashboard", ".", "--port", $"{Tool.FreePort()}"]);
            Uri address = await server.DashboardAsync();
            await using Browser browser = await Browser.OpenAsync();

            var clock = Stopwatch.StartNew();
            await browser.Page.GotoAsync($"{address}#/sweeps/kick");
            await browser.UntilPlotAsync(
                ".result", "trace.z.flat().every((value) => value !== null) && document.querySelector('.result image')");
            maps.Add(clock.Elapsed.TotalSeconds);
            await browser.UntilPlotAsync(".result", "trace.z.length === 100");
            Console.WriteLine($"the first map is drawn after {maps[^1]:F2} s, and the fine one after {clock.Elapsed.TotalSeconds:F2} s");
            if (round == Rounds)
            {
                await browser.Page.GetByText("1–15 of 1,000,000 rows", new() { Exact = true }).WaitForAsync();
                Console.WriteLine($"all rows are read after {clock.Elapsed.TotalSeconds:F0} s");
            }
        }

        return maps.Order().ElementAt(Rounds / 2) <= 2;
    }
}
