using Microsoft.Playwright;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class BrowserTests
{
    private const string Filled = "trace.z.flat().filter((z) => z !== null).length";

    [Fact]
    [LongTest]
    public async Task ARunningSweepFillsInAndIsExploredPausedAndResumed()
    {
        // The sweep outlasts every deadline, so that it cannot end before a slow browser has paused it.
        using var workspace = new Workspace("""
            initial: {r0: a*exp(-y^2 + i*k*y)}
            sweep:
              omega0: {from: 1, to: 2, count: 101}
              a: {from: 0.02, to: 0.2, count: 100}
              k: {from: 0, to: 3, count: 90}
            """);
        await using Browser browser = await Browser.OpenAsync();
        IPage page = browser.Page;
        using RunningProgram run = workspace.Start("--dashboard", $"{Tool.FreePort()}", "--jobs", "1");
        await page.GotoAsync($"{await run.DashboardAsync()}");

        await page.GetByRole(AriaRole.Link, new() { Name = "kick" }).ClickAsync();
        await browser.UntilPlotAsync(".result", $"{Filled} > 0");
        int early = await page.EvaluateAsync<int>($"((trace) => {Filled})(document.querySelector('.result').data[0])");
        await browser.UntilPlotAsync(".result", $"{Filled} > {early}");
        await page.GetByText("of the 10,000 places in this plot").WaitForAsync();

        await page.GetByRole(AriaRole.Button, new() { Name = "Pause" }).ClickAsync();
        await page.Locator(".state.paused").WaitForAsync();

        // The silo leaves a paused sweep once it has committed or given back all that it held.
        await Wait.UntilAsync(async () => await run.MetricAsync("nlssweep_sweeps_running") == 0);
        int paused = workspace.StoredResults();

        await page.GetByLabel("Across").SelectOptionAsync("k");
        await page.GetByLabel("Second axis").SelectOptionAsync("");
        await page.GetByLabel("Result").SelectOptionAsync("v_inf");
        await page.ReloadAsync();
        await browser.UntilPlotAsync(
            ".result", "layout.yaxis.title.text.includes('v') && trace.y[30] > 0.01 && trace.error_y.array[30] > 0");
        ILocator omega0 = page.GetByRole(AriaRole.Slider, new() { Name = "omega0" });
        await omega0.PressAsync("End");
        await page.GetByText("No point here has a result yet.").WaitForAsync();
        await omega0.PressAsync("Home");
        await page.GetByText("Every point here is steady.").WaitForAsync();

        await page.Locator(".result .point").Nth(45).ClickAsync(new() { Force = true, Delay = 50 });
        await page.GetByRole(AriaRole.Heading, new() { NameRegex = new(@"^point 4[4-6] \(omega0 = 1, a = 0.02") }).WaitForAsync();
        await browser.UntilPlotAsync(".wave-map", "Math.abs(10 ** Math.max(...trace.z[0]) - 1.02) < 0.01");
        Assert.Equal(paused, workspace.StoredResults());

        await page.GoBackAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Resume" }).ClickAsync();
        await Wait.UntilAsync(() => workspace.StoredResults() > paused);
        await page.GetByRole(AriaRole.Link, new() { Name = "Cluster" }).ClickAsync();
        await page.GetByText("1 of 1 slots busy").WaitForAsync();
        await browser.UntilPlotAsync(".plot", "trace.name === 'FFT' && trace.x[0] > 1");
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public async Task TheReportOpensFromDiskAndKeepsTheUsersTextAsText()
    {
        const string Markup = "</script><img src=x onerror=document.title='hit'>";
        using var workspace = new Workspace($"# {Markup}\ninitial: {{r0: a*phi}}\nsweep: {{a: [0.1, -0.7, 0.3, -0.8], omega0: [1, -1]}}");
        (await workspace.RunAsync()).With(ExitCode.Incomplete);
        await using Browser browser = await Browser.OpenAsync(width: 390);
        IPage page = browser.Page;

        await page.GotoAsync(new Uri(workspace["report.html"]).AbsoluteUri);

        await browser.UntilPlotAsync(".result", "trace.y.every((omega) => omega === null) && Math.abs(data[1].y[3] - 2.56) < 1e-6");
        await browser.UntilPlotAsync(
            ".statuses", "data.map(({ name, x }) => `${x.length} ${name}`).join() === '2 steady,2 dispersed,4 failed'");
        await page.GetByLabel("Filter").FillAsync("steady, omega_inf > 1");
        await page.GetByLabel("Filter").PressAsync("Enter");
        await page.GetByText("1–2 of 2 rows").WaitForAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "omega_inf", Exact = true }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "omega_inf ▲" }).ClickAsync();
        await browser.UntilAsync("document.querySelector('.results tbody a').textContent === '4'");
        Assert.Equal(2, await page.Locator("td.prose").CountAsync());
        Assert.Contains(Markup, await page.Locator("pre").InnerTextAsync());
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Empty(browser.Errors);
    }

    [Theory]
    [InlineData(
        "-0.9, 0.1",
        "refine: {column: omega_inf, over: a, resolution: 0.05}",
        "y=: layout.shapes.length > 0 && trace.x.length > 3",
        "y=w: new Set(layout.shapes.map(({ line }) => line.color)).size === 2",
        "y=w&value=status: `${[...new Set(layout.shapes.map(({ yanchor }) => yanchor))].sort()}` === '1,1.21'")]
    [InlineData("-0.9, 0.1", "ensemble: w", "y=: trace.y.length === 1 && Math.abs(trace.y[0] - 1.4424) < 1e-3")]
    [InlineData(
        "0.1, 0.2, 0.3",
        "where: a < 0.25 or w < 1.1\nrefine: {column: status, resolution: [0.05, 0.1]}",
        "y=w&as=map&value=omega_inf: Math.abs(trace.z?.[0].at(-1) - 2.56) < 1e-2 && trace.z.at(-1).at(-1) === null",
        "y=w&as=map&value=v_inf&log=1: trace.marker.colorbar.title.text.includes('v') && trace.marker.cmin > -5.5")]
    public async Task ThresholdsBandsAndGapsAreDrawnLiveAndInTheReport(string kicks, string study, params string[] views)
    {
        using var workspace =
            new Workspace($"initial: {{r0: a*sqrt(w)*phi}}\nsolver: {{tolerance: 1e-3}}\nsweep: {{a: [{kicks}], w: [1, 1.21]}}\n{study}");
        (await workspace.RunAsync()).With(ExitCode.Success);
        await using Browser browser = await Browser.OpenAsync();
        using var dashboard = new RunningProgram(workspace.Root, ["dashboard", "results/kick", "--port", $"{Tool.FreePort()}"]);

        foreach (string page in new[] { $"{await dashboard.DashboardAsync()}", new Uri(workspace["report.html"]).AbsoluteUri })
        {
            // A view is the end of an address and, after a colon, what is drawn there.
            foreach (string[] view in views.Select(view => view.Split(": ", 2)))
            {
                await browser.Page.GotoAsync($"{page.Split('#')[0]}#/sweeps/kick?x=a&{view[0]}");
                await browser.UntilPlotAsync(".result", view[1]);
            }
        }

        Assert.Empty(browser.Errors);
    }
}
