using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace NlsSweep.Cli.Tests;

public sealed class SlowPointTests
{
    private const string Endless = """
        initial: {r0: a*exp(-y^2)}
        solver: {until: 1e8, half_width: 16, points: 128, dt: 0.05, boundary: periodic}
        sweep: {a: [0.01, 0.02, 0.03, 0.04]}
        """;

    [Fact]
    public async Task ARunShowsHowFarItsPointsAreInTheTerminalTheApiAndThePage()
    {
        using var workspace = new Workspace(Endless);
        await using Browser browser = await Browser.OpenAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using RunningProgram run = workspace.Start("--jobs", "1", "--dashboard", $"{Tool.FreePort()}");
        Uri page = await run.DashboardAsync();

        await run.UntilAsync(() => Regex.IsMatch(run.Errors, @"point 0 \(a = 0.01\): [\d.]+ s, t = [\d.]+ in pass 1, on 128 points"));
        JsonNode? first = null;
        await Wait.UntilAsync(async () => (first = await RunningAsync()) is not null);
        await Wait.UntilAsync(async () => (double?)(await RunningAsync())?["time"] > (double)first!["time"]!);
        await browser.Page.GotoAsync($"{page.GetLeftPart(UriPartial.Path)}#/sweeps/kick");

        Assert.Equal((0, 1, "128 points"), ((int)first!["point"]!, (int)first["pass"]!, (string?)first["grid"]));
        Assert.Matches(
            @"point 0 \(a = 0.01\)\s+\d+ s\s+[\d,.]+\s+1\s+128 points", await browser.Page.Locator(".slow tbody").InnerTextAsync());
        Assert.Contains("point 0 (a = 0.01): ", (await workspace.CallAsync("status", "results/kick")).Output);
        Assert.Empty(browser.Errors);

        async Task<JsonNode?> RunningAsync() =>
            JsonNode.Parse(await http.GetStringAsync(new Uri(page, "/api/sweeps")))![0]!["running"]!.AsArray().FirstOrDefault();
    }

    /// <summary>Each of the two sweeps would hold both slots for days, if it were let.</summary>
    [Fact]
    [LongTest]
    public async Task QuickPointsFinishBesideEndlessOnesOnSilosWithOneSlotAndTheEndlessGoOn()
    {
        using var cluster = new TestCluster(Endless);
        await Task.WhenAll(cluster.JoinAsync(), cluster.JoinAsync());
        await cluster.CallAsync("submit", "kick.yaml");
        await Wait.UntilAsync(async () => Regex.Count(await cluster.CallAsync("status", "kick"), "on 128 points") == 2);

        cluster.Workspace.Edit("{name: quick, initial: {r0: a*exp(-y^2)}, sweep: {a: {from: 0.01, to: 0.2, count: 100}}}");
        Assert.Contains("steady     100", await cluster.CallAsync("submit", "kick.yaml", "--wait"));

        cluster.Workspace.Edit($"name: other\n{Endless.Replace("a*exp", "-a*exp")}");
        await cluster.CallAsync("submit", "kick.yaml");
        await Wait.UntilAsync(() => cluster.Database.Ask("SELECT count(*) FROM checkpoints") >= 3);
        double before = await OldestAgeAsync();
        await Wait.UntilAsync(async () => await OldestAgeAsync() > before + 2);

        async Task<double> OldestAgeAsync() =>
            (double?)JsonNode.Parse(await cluster.CallAsync("status", "kick", "--json"))!["sweeps"]![0]!["running"]!.AsArray()
                .FirstOrDefault()?["age_seconds"] ?? 0;
    }
}
