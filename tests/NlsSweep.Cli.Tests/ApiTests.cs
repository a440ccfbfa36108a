using System.Net;
using System.Text.Json.Nodes;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class ApiTests : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false });

    // An undisturbed soliton keeps its velocity, so every cell is known.
    private readonly Workspace _workspace = new("""
        name: a b & ω
        initial: {v0: p + 100*q}
        solver: {until: 0.05, half_width: 16, points: 128, dt: 0.05}
        sweep: {omega0: [1, -1], p: {from: 0, to: 29, step: 1}, q: {from: 0, to: 9, step: 1}}
        """);

    public void Dispose()
    {
        _http.Dispose();
        _workspace.Dispose();
    }

    [Fact]
    public async Task ResultsAreBinnedPagedAndGroupedAndOnlyForTheUser()
    {
        await _workspace.RunAsync("--out", "out");
        using var server = new RunningProgram(_workspace.Root, ["dashboard", "out", "--port", $"{Tool.FreePort()}"]);
        _http.BaseAddress = await server.DashboardAsync();
        string sweep = $"api/sweeps/{Uri.EscapeDataString("a b & ω")}";

        Assert.Equal(600, (int)(await GetAsync("api/sweeps"))[0]!["done"]!);
        await Wait.UntilAsync(async () => (bool)(await GetAsync($"{sweep}/rows"))["is_complete"]!);

        JsonNode map = await GetAsync($"{sweep}/map?value=v_end&x=p&y=q&bins=5");
        Assert.Equal(14.5 + 850, (double)map["value"]![4]![2]!, 1e-5);
        Assert.Equal("failed", (string?)(await GetAsync($"{sweep}/map?x=omega0&y=p&bins=1"))["status"]![0]![0]);
        JsonNode page = await GetAsync($"{sweep}/rows?sort=-v_end&filter=finished,q<5&offset=1&limit=2");
        Assert.Equal("150: 284 274", $"{page["total"]}: {page["rows"]![0]![0]} {page["rows"]![1]![0]}");
        Assert.Equal(300, (int)Assert.Single((await GetAsync($"{sweep}/reasons")).AsArray())!["count"]!);

        using HttpResponseMessage download = await SendAsync($"{sweep}/export.csv");
        Assert.Equal("a b & ω.csv", download.Content.Headers.ContentDisposition!.FileNameStar);
        Assert.Equal(
            File.ReadAllText(Path.Combine(_workspace.Root, "out", "results.csv")),
            await download.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));

        string[] wrongs = ["map?x=nothing", "map?x=p&at=9", "map?x=p&value=reason", "rows?limit=-1", "rows?filter=no>1", "export.exe"];
        foreach (string wrong in wrongs)
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await SendAsync($"{sweep}/{wrong}")).StatusCode);
        }

        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync($"{sweep}/points/600")).StatusCode);
        (string, string)[] headers = [("Origin", "http://other.invalid"), ("Sec-Fetch-Site", "same-site"), ("Host", "other.invalid")];
        foreach ((string, string) foreign in headers)
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync($"{sweep}/points/0/replay", HttpMethod.Post, foreign)).StatusCode);
        }

        Assert.Equal(HttpStatusCode.OK, (await SendAsync($"{sweep}/points/0/replay", HttpMethod.Post)).StatusCode);
    }

    [Fact]
    public async Task ATokenGuardsEveryPage()
    {
        const string Token = "correct-horse-battery";
        await _workspace.RunAsync("--out", "out");
        Assert.Contains(
            "needs a token", (await _workspace.CallAsync("dashboard", "out", "--listen", "0.0.0.0")).With(ExitCode.BadInput).Errors);
        using var server =
            new RunningProgram(_workspace.Root, ["dashboard", "out", "--port", $"{Tool.FreePort()}"], ("NLSSWEEP_TOKEN", Token));
        _http.BaseAddress = await server.DashboardAsync();

        string cookie = (await SendAsync($"/?token={Token}")).Headers.GetValues("Set-Cookie").Single().Split(';')[0];

        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("/?token=wrong")).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync("api/sweeps")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("api/sweeps", null, ("Cookie", cookie))).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync("api/sweeps", null, ("Authorization", $"Bearer {Token}"))).StatusCode);
        Assert.DoesNotContain(Token, server.Errors);
    }

    private async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await _http.GetStringAsync(new Uri(path, UriKind.Relative)))!;

    private async Task<HttpResponseMessage> SendAsync(string path, HttpMethod? method = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method ?? HttpMethod.Get, path);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await _http.SendAsync(request);
    }
}
