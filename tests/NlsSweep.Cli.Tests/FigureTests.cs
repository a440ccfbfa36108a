using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;
using Microsoft.Playwright;
using NlsSweep.Cli.Terminal;
using static NlsSweep.Fixtures.Workspace;

namespace NlsSweep.Cli.Tests;

/// <summary>The way from a sweep's page to a figure, in a real browser.</summary>
public sealed class FigureTests
{
    [Fact]
    public async Task TwoClicksSaveTheTransmissionOfThreeBarriersForAPaper()
    {
        using var workspace = new Workspace("""
            model: {potential: height*exp(-4*x^2)}
            initial: {d0: -8}
            solver: {tolerance: 1e-2}
            sweep: {height: [8, 2, 4], v0: [5.25, 3, 7, 4]}
            derive: {T: mass_transmitted/mass_initial}
            """);
        Assert.Matches(@"\n  T +0\.0\d+ to (1|0\.9\d+)\n", (await workspace.RunAsync()).With(ExitCode.Success).Output);
        await using InProcessDashboard server = await InProcessDashboard.StartAsync(workspace, "results");
        await using Browser browser = await Browser.OpenAsync();
        await browser.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await browser.Page.GotoAsync($"{server.Address}");

        await browser.Page.GetByRole(AriaRole.Link, new() { Name = "kick" }).ClickAsync();
        XElement svg = Svg(await browser.SaveAsync(".result", "SVG"));

        Assert.Subset(Texts(svg).ToHashSet(), new HashSet<string> { "T", "v0", "height = 2", "height = 4", "height = 8" });
        Assert.Contains("fill: rgb(255, 255, 255); fill-opacity: 1", $"{svg.Elements().First(part => part.Name.LocalName == "rect")}");
        Assert.All(Named(svg, "text"), text => Assert.Contains("fill: rgb(0, 0, 0)", $"{text.Attribute("style")}"));
        byte[] png = await browser.SaveAsync(".result", "PNG");
        Assert.Equal(("PNG", 2040), (Encoding.ASCII.GetString(png, 1, 3), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16))));
        string[][] lines = Csv(await browser.SaveAsync(".result", "CSV"));
        Assert.Equal(["v0", "height", "T", "T_err", "status", "point"], lines[0]);
        Assert.Equal(
            workspace.Table().OrderBy(row => Number(row["height"])).ThenBy(row => Number(row["v0"]))
                .Select(row => (Number(row["v0"]), Number(row["mass_transmitted"]) / Number(row["mass_initial"]))),
            lines[1..].Select(line => (Number(line[0]), Number(line[2]))));

        // The first height is the one that splits the soliton at v0 = 5.25.
        double[] velocities = [.. workspace.Table("solitons.csv").Where(row => row["height"] == "8").Select(row => Number(row["v_inf"]))];
        await browser.UntilPlotAsync(".outgoing", "data.map(({ name, x }) => x.includes(5.25) && name).join() === 'transmitted,reflected'");
        Assert.Equal(
            velocities.Order(),
            (await browser.Page.EvaluateAsync<double[]>("document.querySelector('.outgoing').data.flatMap(({ y }) => y)")).Order());

        await browser.Page.GetByLabel("Result").SelectOptionAsync("fate");
        await browser.UntilPlotAsync(".result", "trace.z");
        Assert.Equal(
            workspace.Table().Select(row => row["fate"]).Distinct().Order(),
            Texts(Svg(await browser.SaveAsync(".result", "SVG"))).Intersect(Sweeps.Results.FateNames.Words).Order());
        Assert.Empty(browser.Errors);
    }

    /// <summary>The wave (1 + a)·φ settles to ω = (1 + 2a)²·ω₀, and stays at rest.</summary>
    [Fact]
    public async Task AListIsDrawnInOrderBesideAnotherSweepAndNamesStayText()
    {
        const string Other = "=1+1,a&amp;b";
        using var workspace = new Workspace("""
            initial: {r0: onerror*phi}
            sweep: {onerror: [3.5e-3, 3.4999999e-3, 0.1, 0.2, 0.01]}
            """);
        await workspace.RunAsync();
        workspace.Edit("initial: {r0: onerror*phi, omega0: 2}\nsweep: {onerror: [0.1, 0.2]}");
        await workspace.RunAsync("--out", $"results/{Other}");
        await using InProcessDashboard server = await InProcessDashboard.StartAsync(workspace, "results");
        await using Browser browser = await Browser.OpenAsync(width: 420);
        IPage page = browser.Page;

        await page.GotoAsync($"{server.Address}#/sweeps/kick");

        const string IsExact = "({ x, y }, omega0) => x.every((a, j) => Math.abs(y[j] - omega0 * (1 + 2 * a) ** 2) < 1e-5)";
        await browser.UntilPlotAsync(
            ".result", $"`${{trace.x}}` === '0.0034999999,0.0035,0.01,0.1,0.2' && layout.xaxis.type === 'linear' && ({IsExact})(trace, 1)");
        await page.GetByText("1–5 of 5 rows").WaitForAsync();
        string[] heads = [.. await page.Locator(".results th").AllInnerTextsAsync()];
        string[] cells = [.. await page.Locator(".results tbody tr").Nth(1).Locator("td").AllInnerTextsAsync()];
        Assert.Equal(workspace.Table()[0].Where(cell => cell.Value != "").Select(cell => cell.Key).Order(), heads.Order());
        Assert.Equal("0.0034999999", cells[1]);
        double error = Number(cells[heads.IndexOf("omega_inf_err")]);
        Assert.Equal(1 - Math.Floor(Math.Log10(error)), cells[heads.IndexOf("omega_inf")].Split('.')[1].Length);
        Assert.True(await page.Locator(".statuses").IsHiddenAsync());
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));

        await page.GetByRole(AriaRole.Checkbox, new() { Name = "onerror" }).ClickAsync();
        await page.GetByLabel("Compare with").SelectOptionAsync(Other);
        await browser.UntilPlotAsync(".result", $"layout.xaxis.type === 'log' && data[1]?.x.length === 2 && ({IsExact})(data[1], 2)");
        Assert.Subset(Texts(Svg(await browser.SaveAsync(".result", "SVG"))).ToHashSet(), new HashSet<string> { "ω∞", "onerror", Other });
        Assert.Contains($"\r\n\"'{Other}\",0.1,2.8", Encoding.UTF8.GetString(await browser.SaveAsync(".result", "CSV")));
        Assert.Empty(browser.Errors);
    }

    /// <summary>Its points differ only in their frame, so they take one simulation, and each ends with the velocity v0.</summary>
    [Fact]
    public async Task ALargeSweepsFirstMapIsCoarseAndLevelValuesGetOneColour()
    {
        using var workspace = new Workspace("sweep: {v0: {from: 0, to: 124, step: 1}, d0: {from: 0, to: 99, step: 1}}");
        (await workspace.RunAsync()).With(ExitCode.Success);
        await using InProcessDashboard server = await InProcessDashboard.StartAsync(workspace);
        await using Browser browser = await Browser.OpenAsync();
        var looked = new TaskCompletionSource();
        await browser.Page.RouteAsync("**/map?*bins=100", async route =>
        {
            await looked.Task;
            await route.ContinueAsync();
        });

        await browser.Page.GotoAsync($"{server.Address}#/sweeps/kick");

        // ω∞ is the same everywhere, so the page opens on v∞.
        await browser.UntilPlotAsync(
            ".result", "trace.z.flat().length === 625 && trace.z.flat().every((v, j) => Math.abs(v - 5 * (j % 25) - 2) < 1e-6)");
        looked.SetResult();
        await browser.UntilPlotAsync(".result", "trace.z.length === 100");

        // The first and the last of the colours that the map is painted with, from left to right.
        const string Colours = """
            async () => {
              const image = Object.assign(new Image(), { src: document.querySelector('.result').layout.images[0].source });
              await image.decode();
              const canvas = new OffscreenCanvas(image.width, 1).getContext('2d');
              canvas.drawImage(image, 0, 0);
              return [0, image.width - 1].map((x) => canvas.getImageData(x, 0, 1, 1).data.join(' '));
            }
            """;
        Assert.Equal(["68 1 84 255", "253 231 37 255"], await browser.Page.EvaluateAsync<string[]>(Colours));
        await browser.Page.GetByLabel("Result").SelectOptionAsync("omega_inf");
        await browser.Page.GetByText("at all of them, within its errors").WaitForAsync();
        Assert.Single((await browser.Page.EvaluateAsync<string[]>(Colours)).Distinct());

        await browser.Page.Locator(".result .nsewdrag").ClickAsync(new() { Force = true, Position = new() { X = 1, Y = 1 } });
        await browser.Page.GetByRole(AriaRole.Heading, new() { Name = "(v0 = 0, d0 = 99)" }).WaitForAsync();
        Assert.Empty(browser.Errors);
    }

    private static XElement Svg(byte[] file) => XElement.Parse(Encoding.UTF8.GetString(file));

    private static IEnumerable<XElement> Named(XElement svg, string name) => svg.Descendants().Where(part => part.Name.LocalName == name);

    private static IEnumerable<string> Texts(XElement svg) => Named(svg, "text").Select(text => text.Value.Replace("\u200b", ""));

    private static string[][] Csv(byte[] file) =>
        [.. Encoding.UTF8.GetString(file).Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];
}
