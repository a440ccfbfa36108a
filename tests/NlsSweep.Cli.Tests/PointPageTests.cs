using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class PointPageTests
{
    private const string Fits =
        "[document.documentElement, ...document.querySelectorAll('.scroll')].every((box) => box.scrollWidth <= box.clientWidth)";

    [Fact]
    public async Task ASplitIsSeenUnaskedAndIsPlayedRescaledAndWidenedToTheWholeRun()
    {
        using var workspace = new Workspace("""
            model: {potential: 8*exp(-4*x^2)}
            initial: {d0: -15, v0: 5.5}
            solver: {tolerance: 1e-3}
            sweep: {omega0: [1, -1]}
            """);
        (await workspace.RunAsync()).With(ExitCode.Incomplete);
        Dictionary<string, string> row = workspace.Table()[0];
        await using Browser browser = await Browser.OpenAsync(width: 420);
        IPage page = browser.Page;
        await using InProcessDashboard dashboard = await InProcessDashboard.StartAsync(workspace);
        string points = $"{dashboard.Address}#/sweeps/kick/points";

        await page.GotoAsync($"{points}/0");

        // The soliton meets the barrier at t = 15/5.5, which is well inside the map, and the profile has a hump on either side.
        await browser.UntilPlotAsync(".wave-map", "trace.y.length > 100 && trace.y.at(-1) > 5 && trace.y.at(-1) < 10 && trace.x[0] > -50");
        await browser.UntilPlotAsync(".wave-profile", "[-1, 1].every((side) => trace.y.some((u, j) => side * trace.x[j] > 8 && u > 0.35))");
        Assert.Equal(["V = 4", "asymptote", "asymptote 1", "soliton"], (await NamesAsync(page, ".wave-map"))[1..]);
        double halfHeight = Math.Sqrt(Math.Log(2)) / 2;
        Assert.All(
            await TraceAsync<double[]>(page, ".wave-map", "V = 4", "trace.x.filter((x) => x !== null)"),
            x => Assert.Equal(halfHeight, Math.Abs(x), 0.03));
        Assert.Equal(8, await TraceAsync<double>(page, ".wave-profile", "V", "Math.max(...trace.y)"), 0.3);
        Assert.Equal("y y", $"{await AxisAsync("φ")} {await AxisAsync("|R|")}");
        await page.GetByText("unverified replay").WaitForAsync();
        Assert.Equal(1, await page.Locator(".wave-map .shapelayer path").CountAsync());
        Assert.DoesNotContain("shape-group", Encoding.UTF8.GetString(await browser.SaveAsync(".wave-map", "SVG")));

        // D and γ are lost at the barrier.
        await browser.UntilAsync("[...document.querySelectorAll('.coordinates .plot')].every((plot) => plot.layout)");
        Assert.Equal(
            ["<i>X</i>", "<i>ω</i>", "<i>v</i>"],
            await page.Locator(".coordinates .plot").EvaluateAllAsync<string[]>("(all) => all.map((one) => one.layout.yaxis.title.text)"));
        string[] shown = (await page.Locator("dt:text-is('omega_inf') + dd").InnerTextAsync()).Split(" ± ");
        Assert.Equal(Workspace.Number(row["omega_inf"]), Workspace.Number(shown[0]), Workspace.Number(row["omega_inf_err"]) / 10);
        Assert.InRange(Math.Pow(10, 2 - shown[0].Length) / Workspace.Number(shown[1]), 0.009, 0.11);
        Assert.Equal(0, await page.Locator("dt:text-is('gamma_end'), .solitons th:has-text('oscillation')").CountAsync());
        Assert.True(await page.EvaluateAsync<bool>(Fits));

        await page.GetByLabel("Profile").SelectOptionAsync("log");
        await browser.UntilPlotAsync(".wave-profile", "layout.yaxis.type === 'log'");
        await page.GetByLabel("t", new() { Exact = true }).PressAsync("Home");
        await browser.UntilPlotAsync(".wave-profile", "Math.abs(trace.x[trace.y.indexOf(Math.max(...trace.y))] + 15) < 0.2");
        await page.GetByRole(AriaRole.Button, new() { Name = "Play" }).ClickAsync();
        await browser.UntilPlotAsync(".wave-profile", "trace.x[trace.y.indexOf(Math.max(...trace.y))] > -14");

        await page.GetByRole(AriaRole.Button, new() { Name = "Whole run" }).ClickAsync();
        await browser.UntilPlotAsync(".wave-map", $"Math.abs(trace.y.at(-1) - {row["t_end"]}) < 1e-6");

        await page.GotoAsync($"{points}/1");
        await page.GetByText("there is no wave to draw").WaitForAsync();
        Assert.Equal(workspace.Table()[1]["reason"], await page.Locator(".heading p").InnerTextAsync());
        Assert.Equal(0, await page.Locator(".plot").CountAsync());
        Assert.Empty(browser.Errors);

        Task<string> AxisAsync(string name) => TraceAsync<string>(page, ".wave-profile", name, "trace.yaxis ?? 'y'");
    }

    [Fact]
    public async Task AReportDrawsTheRecordsThatFitAndSaysWhichItLacks()
    {
        // Velocities share one simulation, so many records cost little.
        using var workspace = new Workspace("""
            solver: {until: 1, half_width: 16, points: 64, dt: 0.0125}
            record: {every: 0.025, fields: {from: 0, to: 1, step: 0.025}}
            sweep: {omega0: [1, -1], v0: {from: 1, to: 4, count: 50}}
            """);
        (await workspace.RunAsync()).With(ExitCode.Incomplete);
        string data = File.ReadAllText(workspace["report.html"]).Split("id=\"report\">")[1].Split("</script>")[0];
        JsonNode records = JsonNode.Parse(data)!["records"]!;
        int[] drawn = [.. records["points"]!.AsObject().Select(point => int.Parse(point.Key, provider: null)).Order()];
        int[] leftOut = [.. records["left_out"]!.AsArray().Select(point => (int)point!)];

        Assert.InRange(records.ToJsonString().Length, 7_000_000, 8_001_000);
        Assert.Equal(Enumerable.Range(0, 50), drawn.Concat(leftOut).Order());
        Assert.True(drawn[0] < 5 && drawn[^1] >= 45);

        await using Browser browser = await Browser.OpenAsync(width: 420);
        IPage page = browser.Page;
        string points = $"{new Uri(workspace["report.html"]).AbsoluteUri}#/sweeps/kick/points";
        await page.GotoAsync($"{points}/{drawn[^1]}");

        // The undisturbed soliton is sech(x − v₀t). Only its position changes.
        string v0 = workspace.Table()[drawn[^1]]["v0"];
        await browser.UntilPlotAsync(
            ".wave-map", $"trace.z.at(-1).every((u, j) => u === null || Math.abs(10 ** u - 1 / Math.cosh(trace.x[j] - {v0})) < 0.02)");
        await page.GetByText("Drawn from the sweep's record").WaitForAsync();
        await browser.UntilPlotAsync(".coordinates .plot", $"Math.abs(trace.y.at(-1) - {v0}) < 1e-3");
        Assert.True(await page.EvaluateAsync<bool>(Fits));

        await page.GotoAsync($"{points}/{leftOut[0]}");
        await page.GetByText("left out, since a report holds at most 8 MB").WaitForAsync();
        await page.GotoAsync($"{points}/50");
        await page.GetByText("This point has no record").WaitForAsync();
        Assert.Empty(browser.Errors);
    }

    private static Task<string[]> NamesAsync(IPage page, string plot) =>
        page.Locator(plot).EvaluateAsync<string[]>("(plot) => plot.data.map((trace) => trace.name ?? '')");

    private static Task<T> TraceAsync<T>(IPage page, string plot, string name, string value) =>
        page.Locator(plot).EvaluateAsync<T>($"(plot) => ((trace) => {value})(plot.data.find((trace) => trace.name === '{name}'))");
}
