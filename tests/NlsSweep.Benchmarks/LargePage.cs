using System.Diagnostics;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>The time from a new browser asking a new server for a sweep with a million results, until its maps are drawn.</summary>
internal static class LargePage
{
    public static async Task<bool> RunAsync()
    {
        using var folder = new TemporaryFolder();
        await Coordinator.ChildAsync(folder["sweep.db"], 1_000_000);
        using var server = new RunningProgram(folder.Root, ["dashboard", ".", "--port", $"{Tool.FreePort()}"]);
        Uri address = await server.DashboardAsync();
        await using Browser browser = await Browser.OpenAsync();

        var clock = Stopwatch.StartNew();
        await browser.Page.GotoAsync($"{address}#/sweeps/kick");
        await browser.UntilPlotAsync(".result", "trace.z.flat().every((value) => value !== null)");
        double map = clock.Elapsed.TotalSeconds;
        await browser.UntilAsync("document.querySelector('.results tbody tr') !== null");
        double table = clock.Elapsed.TotalSeconds;
        await browser.Page.GetByText("1–15 of 1,000,000 rows", new() { Exact = true }).WaitForAsync();
        Console.WriteLine(
            $"the maps are drawn after {map:F2} s and the table after {table:F2} s; "
            + $"all rows are read after {clock.Elapsed.TotalSeconds:F0} s");
        return map <= 2;
    }
}
