using System.Net;
using System.Numerics;
using System.Text.Json;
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

    [Fact]
    public async Task AReplayShowsAMovingBreatherAsItsClosedFormHasIt()
    {
        await using InProcessDashboard server = await ServeAsync("""
            model: {dispersion: 0.5, beta: rho}
            initial: {u0: 2*sech(y), d0: -4, v0: 1.5}
            solver: {tolerance: 1e-3}
            """);

        JsonNode story = await ReplayAsync("event");

        (double[] x, JsonArray frames) = (Numbers(story["x"]), story["frames"]!.AsArray());
        Assert.InRange((double)frames[^1]!["t"]!, 0.99 * 3 * Math.PI / 2, 1.01 * 3 * Math.PI / 2);
        Assert.True(frames.Count > 100 && (bool)story["agrees_with_row"]! && !(bool)story["is_whole"]!);
        Assert.All(frames.Where((_, j) => j % 5 == 0), frame => Assert.All(x.Zip(Numbers(frame!["u"])), pixel =>
        {
            double t = (double)frame["t"]!;
            double[] within = [.. Enumerable.Range(-2, 5).Select(j => Breather(pixel.First + (j * (x[1] - x[0]) / 4) + 4 - (1.5 * t), t))];
            Assert.InRange(pixel.Second, within.Min() - 0.01, within.Max() + 0.01);
        }));
        Assert.All(story["paths"]!.AsArray(), path => Assert.All(
            Numbers(path!["t"]).Zip(path["position"]![0]!.AsArray()).Where(at => at.Second is not null),
            at => Assert.Equal(-4 + (1.5 * at.First), (double)at.Second!, 1e-2)));

        double end = (double)(await GetAsync("api/sweeps/kick/points/0"))["row"]!["t_end"]!;
        Assert.Equal(end, (double)(await ReplayAsync("whole"))["frames"]!.AsArray()[^1]!["t"]!, 1e-9);
        Assert.Equal(HttpStatusCode.BadRequest, (await SendAsync("api/sweeps/kick/points/0/replay?span=all", HttpMethod.Post)).StatusCode);

        // Satsuma and Yajima's solution for N = 2, whose period is π/2.
        static double Breather(double y, double t) =>
            4 * (Math.Cosh(3 * y) + Complex.FromPolarCoordinates(3 * Math.Cosh(y), 4 * t)).Magnitude
            / (Math.Cosh(4 * y) + (4 * Math.Cosh(2 * y)) + (3 * Math.Cos(4 * t)));
    }

    [Theory]
    [InlineData("auto", 0)]
    [InlineData("none", 1)]
    public async Task AReplayInThePlaneShowsAGaussonWhereItIs(string symmetry, int planes)
    {
        await using InProcessDashboard server = await ServeAsync($$"""
            model: {dimension: 2, beta: log(rho)}
            initial: {omega0: -2, d0: [3, -2], v0: [1, 2]}
            solver: {until: 0.2, tolerance: 1e-2, symmetry: {{symmetry}}}
            """);

        JsonNode last = (await ReplayAsync("event"))["frames"]!.AsArray()[^1]!;

        // At ω = −2 the soliton is exp(−r²/2), and by t = 0.2 it has reached (3.2, −1.6).
        Assert.Equal(planes, last["planes"]!.AsArray().Count);
        Expect(last["line"]!, [-1.6]);
        Assert.All(last["planes"]!.AsArray(), plane => Expect(plane!, Numbers(plane!["y"])));

        static void Expect(JsonNode picture, double[] y)
        {
            double[] x = Numbers(picture["x"]);
            double[] exact = [.. y.SelectMany(x2 => x.Select(x1 => Math.Exp(-(Math.Pow(x1 - 3.2, 2) + Math.Pow(x2 + 1.6, 2)) / 2)))];
            Assert.True(exact.Max() > 0.8);
            Assert.All(["u", "phi"], part => Assert.Equal(exact, Flat(part), (one, other) => Math.Abs(one - other) < 2e-3));
            Assert.InRange(Flat("r").Max(), 0, 2e-3);

            double[] Flat(string part) => [.. picture[part]!.AsArray().SelectMany(Numbers)];
        }
    }

    [Fact]
    public async Task ARecordGivesItsEventWithThePotential()
    {
        await using InProcessDashboard server = await ServeAsync("""
            model: {dispersion: 0.5, beta: rho, potential: 3*delta(x) + 0.1*exp(-x^2)}
            initial: {u0: sech(y), d0: -10, v0: 3}
            solver: {until: 12, tolerance: 0.1, half_width: 40, points: 512, dt: 0.005, frame: fixed}
            record: {every: 0.1, fields: {from: 0, to: 12, step: 0.1}}
            """);

        JsonNode point = await GetAsync("api/sweeps/kick/points/0");

        // The soliton arrives at t = 10/3, and a wave of its speed is transmitted by v²/(v² + q²) = 1/2.
        (JsonNode story, JsonNode last) = (point["event_story"]!, point["event_story"]!["frames"]!.AsArray()[^1]!);
        double[] x = Numbers(story["x"]);
        Assert.True((bool)point["record_suffices"]!);
        Assert.Equal(12, (double)point["story"]!["frames"]!.AsArray()[^1]!["t"]!);
        Assert.Equal(20.0 / 3, (double)last["t"]!, 0.15);
        Assert.Equal(1, x.Zip(Numbers(last["u"])).Sum(at => at.First > 0 ? at.Second * at.Second : 0) * (x[1] - x[0]), 0.1);
        Assert.Equal([0, 3], Numbers(Assert.Single(last["deltas"]!.AsArray())), (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.All(x.Zip(Numbers(story["potential"]![0])), at => Assert.Equal(0.1 * Math.Exp(-at.First * at.First), at.Second, 1e-4));
    }

    private static double[] Numbers(JsonNode? array) => array.Deserialize<double[]>()!;

    private async Task<InProcessDashboard> ServeAsync(string sweep)
    {
        _workspace.Edit(sweep);
        (await _workspace.RunAsync()).With(ExitCode.Success);
        InProcessDashboard server = await InProcessDashboard.StartAsync(_workspace);
        _http.BaseAddress = server.Address;
        return server;
    }

    private async Task<JsonNode> ReplayAsync(string span)
    {
        using HttpResponseMessage answer = await SendAsync($"api/sweeps/kick/points/0/replay?span={span}", HttpMethod.Post);
        return JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!["story"]!;
    }

    private async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await _http.GetStringAsync(new Uri(path, UriKind.Relative)))!;

    private async Task<HttpResponseMessage> SendAsync(string path, HttpMethod? method = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method ?? HttpMethod.Get, path);
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return await _http.SendAsync(request);
    }
}
