using System.Text.Json.Nodes;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ServedFolderTests
{
    [Fact]
    public async Task EveryFolderBelowIsServedUnderItsPathAndADamagedOneHidesNoOther()
    {
        // An undisturbed soliton keeps its velocity.
        using var workspace = new Workspace("solver: {until: 0.05}\nsweep: {v0: [4, 1, 3, 2]}");
        Assert.Matches(@"\n  omega_end +1\n  v_end +1 to 4\n", (await workspace.RunAsync()).With(ExitCode.Success).Output);
        string results = Path.Combine(workspace.Root, "results");
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(results, "broken")).FullName, "sweep.db"), "not a store");
        Directory.CreateSymbolicLink(Path.Combine(results, "loop"), results);
        using var server = new RunningProgram(workspace.Root, ["dashboard", "results", "--port", $"{Tool.FreePort()}"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await server.DashboardAsync() };
        Assert.Equal("broken unreadable, kick done", await ListAsync());

        workspace.Edit("solver: {until: 0.05}\nsweep: {v0: [7]}");
        await workspace.RunAsync("--out", "results/later/kick");
        await Wait.UntilAsync(async () => await ListAsync() == "broken unreadable, kick done, later:kick done");

        Assert.Equal(7, (double)(await GetAsync("api/sweeps/later:kick/map?x=v0&value=v_end"))["value"]![0]![0]!, 1e-6);
        Assert.Equal("[4,1,3,2]", (await GetAsync("api/sweeps/kick/map?x=v0&value=v_end"))["x"]!.ToJsonString());
        Directory.Delete(Path.Combine(results, "later"), recursive: true);
        await Wait.UntilAsync(async () => await ListAsync() == "broken unreadable, kick done");

        async Task<JsonNode> GetAsync(string path) =>
            JsonNode.Parse(await http.GetStringAsync(path, TestContext.Current.CancellationToken))!;

        async Task<string> ListAsync() =>
            string.Join(", ", (await GetAsync("api/sweeps")).AsArray().Select(sweep => $"{sweep!["name"]} {sweep["state"]}"));
    }

    [Fact]
    public async Task ABinOfAListHoldsNeighboursInValue()
    {
        using var workspace = new Workspace("solver: {until: 0.05}\nsweep: {v0: [4, 1, 3, 2, 6, 5], gamma0: [0, 1]}");
        await workspace.RunAsync();
        await using InProcessDashboard server = await InProcessDashboard.StartAsync(workspace);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Address };
        await Wait.UntilAsync(async () => (bool)(await GetAsync("rows"))["is_complete"]!);

        JsonNode map = await GetAsync("map?x=v0&y=gamma0&value=v_end&bins=2");

        Assert.Equal("[2,5]", map["x"]!.ToJsonString());
        Assert.Equal([2, 5], map["value"]![0]!.AsArray().Select(mean => Math.Round((double)mean!, 5)));

        async Task<JsonNode> GetAsync(string path) =>
            JsonNode.Parse(await http.GetStringAsync($"api/sweeps/kick/{path}", TestContext.Current.CancellationToken))!;
    }

    [Fact]
    public async Task AFolderWithoutAnyStoreIsRefused()
    {
        using var workspace = new Workspace("");

        Assert.Contains("no folder below it has one", (await workspace.CallAsync("dashboard", ".")).With(ExitCode.BadInput).Errors);
        Assert.Contains("no folder below it has one", (await workspace.CallAsync("dashboard", "absent")).With(ExitCode.BadInput).Errors);
    }
}
