using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using NlsSweep.Cli.Terminal;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using ParquetSharp;
using static NlsSweep.Fixtures.FinalStates;

namespace NlsSweep.Cli.Tests;

/// <summary>Final states on their way to the user. They are put into the store beforehand, so that every cell is known.</summary>
public sealed class FinalStateTests
{
    private const string Markup = "<img src=x onerror=document.title='hit'>";
    private const string Sweep = "initial: {r0: a*b*phi}\nsweep: {a: [1, 2, 3], b: [0.11, 0.13]}\n";

    private static readonly OutgoingSoliton Swinging =
        Soliton(Fate.Trapped) with { Status = Status.Unsettled, Reason = Markup, Oscillation = new(7, 0, 1, 0, Sloshes: true) };

    private static readonly Outcome[] Outcomes =
    [
        One(Fate.Reflected),
        Ending(Fate.Split, Soliton(Fate.Transmitted, 9, 2), Soliton(Fate.Reflected, 4, -2), Soliton(Fate.Trapped)),
        Ending(null),
        Ending(Fate.Trapped, Swinging),
        One(Fate.Trapped),
        new(Status.Collapsed, "it blows up"),
    ];

    [Fact]
    public async Task ARunListsCountsAndExportsThem()
    {
        using var workspace = new Workspace(Sweep);

        string summary = await RunAsync(workspace, Sweep);
        (await workspace.CallAsync("export", "kick", "--table", "solitons", "--to", "again.csv")).With(ExitCode.Success);
        (await workspace.CallAsync("export", "kick", "--table", "solitons", "--to", "again.parquet")).With(ExitCode.Success);

        Assert.Contains("  fate       1 reflected, 2 trapped, 1 split\n  solitons   6 in all, 1 of them not steady\n", summary);
        Assert.Equal(
            ["reflected 1", "split 3", " 0", "trapped 1", "trapped 1", " "],
            workspace.Table().Select(row => $"{row["fate"]} {row["solitons_out"]}"));
        Assert.Equal(
            ["0 0 reflected", "1 0 transmitted", "1 1 reflected", "1 2 trapped", "3 0 trapped", "4 0 trapped"],
            workspace.Table("solitons.csv").Select(row => $"{row["point"]} {row["rank"]} {row["fate"]}"));
        Assert.Equal(File.ReadAllText(workspace["solitons.csv"]), File.ReadAllText(Path.Combine(workspace.Root, "again.csv")));
        using var parquet = new ParquetFileReader(Path.Combine(workspace.Root, "again.parquet"));
        using RowGroupReader group = parquet.RowGroup(0);
        Assert.Equal([0, 1, 1, 1, 3, 4], group.Column(0).LogicalReader<long?>().ReadAll(6));
        Assert.Equal("transmitted", group.Column(4).LogicalReader<string?>().ReadAll(6)[1]);
        Assert.Equal([2, 6, 4, 2, 2, 2], group.Column(6).LogicalReader<double?>().ReadAll(6));
    }

    [Fact]
    public async Task Hdf5HoldsThemAsTheTablesDo()
    {
        const string Python = "/usr/bin/python3";
        Tool.Need(
            File.Exists(Python) && await Tool.TryAsync(Python, ["-c", "import pandas, h5py"]) is not null, "Debian's pandas and h5py");
        using var workspace = new Workspace(Sweep);
        await RunAsync(workspace, Sweep);

        (await workspace.CallAsync("export", "kick", "--to", workspace["all.h5"])).With(ExitCode.Success);

        string script = Path.Combine(AppContext.BaseDirectory, "compare_exports.py");
        Assert.InRange(Workspace.Number(await Tool.TryAsync(Python, [script, workspace[""], workspace["all.h5"]]) ?? "0"), 150, 1000);
    }

    [Fact]
    public async Task TheApiPagesMapsAndFiltersThem()
    {
        using var workspace = new Workspace(Sweep);
        await RunAsync(workspace, Sweep);
        using var server = new RunningProgram(workspace.Root, ["dashboard", "results/kick", "--port", $"{Tool.FreePort()}"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.BaseAddress = new Uri(await server.DashboardAsync(), "/api/sweeps/kick/");
        await Wait.UntilAsync(async () => (bool)(await GetAsync("solitons"))["is_complete"]!);

        JsonNode page = await GetAsync("solitons?offset=2&limit=3");
        Assert.Equal((6, "rank"), ((int)page["total"]!, (string?)page["columns"]![3]));
        Assert.Equal(["1 1", "1 2", "3 0"], page["rows"]!.AsArray().Select(row => $"{row![0]} {row[3]}"));
        Assert.Empty((await GetAsync("solitons?offset=9"))["rows"]!.AsArray());
        Assert.Equal([2, -2, 0], (await GetAsync("points/1"))["solitons"]!.AsArray().Select(soliton => (double)soliton!["v_inf"]!));
        Assert.Equal("""{"reflected":1,"trapped":2,"split":1}""", (await GetAsync("../kick"))["status"]!["fates"]!.ToJsonString());

        Assert.Equal("""[["reflected",null,"trapped"]]""", (await GetAsync("map?value=fate&x=a"))["value"]!.ToJsonString());
        Assert.Equal("""[["trapped"]]""", (await GetAsync("map?value=fate&x=a&y=b&bins=1"))["value"]!.ToJsonString());
        Assert.Equal("split", (string?)(await GetAsync("scatter?value=fate&x=a&y=b"))["points"]![1]!["value"]);
        Assert.Equal("3 4", await PointsAsync("filter=fate = trapped"));
        Assert.Equal("4", await PointsAsync("filter=trapped,steady"));
        Assert.Equal("1 3 4 0 2 5", await PointsAsync("sort=-fate"));
        foreach (string wrong in new[] { "rows?filter=fate = lost", "rows?filter=fate > 1", "solitons?limit=1001", "solitons?offset=-1" })
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await SendAsync(wrong)).StatusCode);
        }

        using HttpResponseMessage download = await SendAsync("export.csv?table=solitons");
        Assert.Equal("kick-solitons.csv", download.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal(
            File.ReadAllText(workspace["solitons.csv"]), await download.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));

        Task<HttpResponseMessage> SendAsync(string path) => http.GetAsync(new Uri(path, UriKind.Relative));

        async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await http.GetStringAsync(new Uri(path, UriKind.Relative)))!;

        async Task<string> PointsAsync(string query) =>
            string.Join(' ', (await GetAsync($"rows?{query}"))["rows"]!.AsArray().Select(row => row![0]));
    }

    [Theory]
    [InlineData("", "y=b", "trace.z && data[1 + trace.z[1][0]].name === 'split' && trace.z[0][1] === null")]
    [InlineData("ensemble: b", "y=", "trace.name === 'reflected' && `${trace.y}` === '0.5,0,0'")]
    [LongTest]
    public async Task ThePagesDrawAndListThemLiveAndInTheReport(string study, string view, string drawn)
    {
        using var workspace = new Workspace(Sweep + study);
        await RunAsync(workspace, Sweep + study);
        await using Browser browser = await Browser.OpenAsync(width: 390);
        IPage page = browser.Page;
        using var dashboard = new RunningProgram(workspace.Root, ["dashboard", "results/kick", "--port", $"{Tool.FreePort()}"]);

        foreach (string address in new[] { $"{await dashboard.DashboardAsync()}", new Uri(workspace["report.html"]).AbsoluteUri })
        {
            await page.GotoAsync($"{address.Split('#')[0]}#/sweeps/kick?x=a&{view}");
            await page.Locator(".fates").GetByText("2 trapped").WaitForAsync();
            await page.GetByLabel("Result").SelectOptionAsync("fate");
            await browser.UntilPlotAsync(".result", drawn);
            await FilterAsync("fate = lost", "'fate' is one of free, transmitted");
            await FilterAsync("fate = trapped", "1–2 of 2 rows");

            await page.Locator(".results tbody a").First.ClickAsync();
            await page.Locator(".solitons").GetByText($"Rank 0: {Markup}").WaitForAsync();
            Assert.Contains("oscillation_frequency", await page.Locator(".solitons th").AllInnerTextsAsync());
            await page.GotoAsync($"{address.Split('#')[0]}#/sweeps/kick/points/1");
            await browser.UntilAsync("document.querySelectorAll('.solitons tbody tr').length === 3");
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        }

        // The browser logs the server's refusal of the wrong filter.
        Assert.All(browser.Errors, error => Assert.Contains("status of 400", error));

        async Task FilterAsync(string filter, string answer)
        {
            await page.GetByLabel("Filter").FillAsync(filter);
            await page.GetByLabel("Filter").PressAsync("Enter");
            await page.GetByText(answer).WaitForAsync();
        }
    }

    /// <returns>The run's summary.</returns>
    private static async Task<string> RunAsync(Workspace workspace, string sweep)
    {
        SweepPlan plan = Yaml.Plan(sweep);
        Directory.CreateDirectory(workspace[""]);
        await using (SweepStore store = SweepStore.OpenFile(workspace["sweep.db"]))
        {
            await Task.WhenAll(Outcomes.Select((outcome, index) => store.Results.SaveAsync(plan.Valid(index).Key, new(outcome, 1))));
        }

        return (await workspace.RunAsync()).With(ExitCode.Success).Output;
    }
}
