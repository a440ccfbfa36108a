using System.Net;
using Microsoft.AspNetCore.Builder;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Membership;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Tests;

public sealed class AccessTests
{
    private const string Token = "correct-horse-battery";

    [Fact]
    public async Task ARunsDashboardNeedsTheTokenIfOneIsSet()
    {
        using var workspace = new Workspace(TestCluster.Endless);
        using var weak = new RunningProgram(workspace.Root, ["run", "kick.yaml", "--dashboard"], ("NLSSWEEP_TOKEN", "short"));
        Assert.Contains("NLSSWEEP_TOKEN is too easy", (await weak.EndAsync()).With(ExitCode.BadInput).Errors);

        // The endpoint lacks its scheme, which is worth a warning but must not stop a run.
        using var run = new RunningProgram(
            workspace.Root,
            ["run", "kick.yaml", "--dashboard", $"{Tool.FreePort()}"],
            ("NLSSWEEP_TOKEN", Token),
            ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "localhost:1"));
        Uri sweep = new(await run.DashboardAsync(), "api/sweeps/kick/");

        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(new Uri(sweep, "cancel"), ""));
        await Wait.UntilAsync(async () => await PostAsync(new Uri(sweep, "pause"), $"Authorization: Bearer {Token}") == HttpStatusCode.OK);
        Assert.Contains("/?token=TOKEN#/sweeps/kick", run.Errors);
        Assert.Contains("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT is not a URL", run.Errors);
    }

    /// <summary>The headers are those that Chromium sends through nginx, which by default makes Host the address behind it.</summary>
    [Theory]
    [InlineData(true, true, "Origin: https://lab.example|Sec-Fetch-Site: same-origin")]
    [InlineData(true, true, "Origin: http://lab.example:81|X-Requested-With: nlssweep")]
    [InlineData(true, true, "Origin: http://lab.example|X-Forwarded-Host: lab.example, inner.example")]
    [InlineData(false, true, "Origin: http://localhost:81|Sec-Fetch-Site: same-origin")]
    [InlineData(true, false, "Origin: http://other.example")]
    [InlineData(true, false, "Origin: null")]
    [InlineData(true, false, "Origin: http://other.example|X-Forwarded-Host: lab.example")]
    [InlineData(true, false, "Origin: https://other.lab.example|Sec-Fetch-Site: same-site")]
    [InlineData(false, false, "Origin: http://localhost:82")]
    [InlineData(false, false, "Origin: http://rebound.example|X-Requested-With: nlssweep")]
    [InlineData(false, false, "Origin: http://rebound.example|X-Forwarded-Host: rebound.example")]
    [InlineData(false, false, "Origin: http://rebound.example|Host: rebound.example|X-Forwarded-Host: localhost")]
    public async Task BehindAProxyOnlyTheDashboardsOwnPageSteers(bool hasToken, bool steers, string headers)
    {
        using var folder = new TemporaryFolder();
        await using SweepStore store = SweepStore.OpenFile(folder["sweep.db"]);
        Guid id = await store.Sweeps.AddAsync(Yaml.Plan("name: kick"));
        var site = new Site(new StoreCatalog(store), () => Task.FromResult<List<Member>>([]), CanSteer: true);
        await using WebApplication web = await new WebServer(() => site) { Port = Tool.FreePort(), Token = hasToken ? Token : null }
            .StartAsync();

        HttpStatusCode status =
            await PostAsync(new Uri($"{web.Urls.First()}/api/sweeps/kick/pause"), $"{headers}|Cookie: nlssweep-token={Token}");

        Assert.Equal(steers ? HttpStatusCode.OK : HttpStatusCode.Forbidden, status);
        Assert.Equal(steers ? SweepState.Paused : SweepState.Running, (await store.Sweeps.GetAsync(id)).State);
    }

    private static async Task<HttpStatusCode> PostAsync(Uri address, string headers)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
        using var request = new HttpRequestMessage(HttpMethod.Post, address);
        foreach (string[] header in headers.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(": ")))
        {
            request.Headers.Add(header[0], header[1]);
        }

        using HttpResponseMessage answer = await http.SendAsync(request);
        return answer.StatusCode;
    }
}
