using System.Diagnostics;
using Microsoft.Playwright;
using NlsSweep.Fixtures;

namespace NlsSweep.Benchmarks;

/// <summary>
/// The time from a click on a point until its wave is drawn, for points of every example, beside three times its simulation's plus 1 s.
/// </summary>
/// <remarks>Each example has a new server, so its first point also pays for what the server has yet to compile.</remarks>
internal static class PointPage
{
    private static readonly (string Example, string Points)[] Cases =
    [
        ("barrier-splitting", "v0: [2, 5.5, 9]"),
        ("collapse-threshold", "b: [0.1], a: [0, 0.05]"),
        ("collision", "v: [0.25, 2], phase: [0, pi]"),
        ("critical-mass", "mass: [0.1, 0.5]"),
        ("delta-barrier", "q: [0.5, 3]"),
        ("kicked-soliton", "a: [0.02, 0.2], k: [2]"),
        ("noise-ensemble", "a: [0.1], seed: [1, 2]"),
        ("outcome-map", "v0: [0.4], depth: [0.88, 5]"),
        ("plane-kick", "a: [0.1], k: [0, 2]"),
        ("quantum-reflection", "v0: [0.7008, 0.701]"),
        ("quench", "g: [0.5, 3.24]"),
        ("satsuma-yajima", "N: [0.4, 1.3, 2]"),
    ];

    public static async Task<bool> RunAsync()
    {
        await using Browser browser = await Browser.OpenAsync();
        ICDPSession devTools = await browser.Page.Context.NewCDPSessionAsync(browser.Page);
        await devTools.SendAsync("Performance.enable", new() { ["timeDomain"] = "threadTicks" });
        List<(double Wall, double Processor)> shares = [];
        Console.WriteLine(
            "example             point  simulation  allowed  opened in  server's CPU  page's CPU  opened/allowed  CPU/allowed");
        foreach ((string example, string points) in Cases)
        {
            using var workspace = new Workspace($"{Workspace.Example($"{example}.yaml").Split("\nsweep:")[0]}\nsweep: {{{points}}}\n");
            await workspace.RunAsync("--jobs", "1");
            using RunningProgram server = RunningProgram.ToBeTimed(workspace[""], ["dashboard", ".", "--port", $"{Tool.FreePort()}"]);
            using var process = Process.GetProcessById(server.Id);
            string sweep = $"{await server.DashboardAsync()}#/sweeps/kick";
            foreach (IGrouping<string, Dictionary<string, string>> rows in workspace.Table().GroupBy(row => row["point"]))
            {
                await browser.Page.GotoAsync(sweep);
                await browser.UntilAsync("Boolean(document.querySelector('.results tbody tr') && document.querySelector('.plot')?.data)");
                (double serverBefore, double pageBefore) = (SecondsOf(process), await SecondsOfAsync(devTools));
                var clock = Stopwatch.StartNew();
                await browser.Page.GotoAsync($"{sweep}/points/{rows.Key}");
                await browser.UntilPlotAsync(".wave-profile", "trace.y.length > 0");
                double wall = clock.Elapsed.TotalSeconds;
                (double ofServer, double ofPage) = (SecondsOf(process) - serverBefore, await SecondsOfAsync(devTools) - pageBefore);
                double processor = ofServer + ofPage;
                double simulation = rows.Sum(row => Workspace.Number(row["cpu_seconds"])), allowed = (3 * simulation) + 1;
                shares.Add((wall / allowed, processor / allowed));
                Console.WriteLine(
                    $"{example,-19} {rows.Key,5} {simulation,11:F2} {allowed,8:F2} {wall,10:F2} {ofServer,13:F2} {ofPage,11:F2} "
                    + $"{wall / allowed,15:F2} {processor / allowed,12:F2}");
            }
        }

        Console.WriteLine(
            $"at worst a point takes {shares.Max(share => share.Wall):F2} of the time allowed, "
            + $"and {shares.Max(share => share.Processor):F2} of it in processor time");
        return shares.TrueForAll(share => share.Wall <= 1) && browser.Errors.IsEmpty;
    }

    private static double SecondsOf(Process server)
    {
        server.Refresh();
        return server.TotalProcessorTime.TotalSeconds;
    }

    /// <summary>The processor time of the page's main thread.</summary>
    private static async Task<double> SecondsOfAsync(ICDPSession devTools) =>
        (await devTools.SendAsync("Performance.getMetrics"))!.Value.GetProperty("metrics").EnumerateArray()
        .Single(metric => metric.GetProperty("name").GetString() == "TaskDuration").GetProperty("value").GetDouble();
}
