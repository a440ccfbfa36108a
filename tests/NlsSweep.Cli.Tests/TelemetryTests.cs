using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Cli.Tests;

public sealed class TelemetryTests
{
    /// <summary>The traces go by gRPC, which is the default, as the compose file sends them to its viewer.</summary>
    [Fact]
    public async Task EachSignalGoesWhereItsOwnVariablesSay()
    {
        await using OtlpReceiver traces = await OtlpReceiver.StartAsync(grpc: true), metrics = await OtlpReceiver.StartAsync();
        await using OtlpReceiver general = await OtlpReceiver.StartAsync();
        using var workspace = new Workspace("solver: {until: 0.1}");
        using var run = new RunningProgram(
            workspace.Root,
            ["run", "kick.yaml"],
            ("OTEL_EXPORTER_OTLP_ENDPOINT", general.Url),
            ("OTEL_EXPORTER_OTLP_HEADERS", "tenant=all"),
            ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", traces.Url),
            ("OTEL_EXPORTER_OTLP_TRACES_HEADERS", ""),
            ("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT", $"{metrics.Url}/own/path"),
            ("OTEL_EXPORTER_OTLP_METRICS_PROTOCOL", "http/protobuf"),
            ("OTEL_EXPORTER_OTLP_METRICS_HEADERS", "tenant=numbers"));

        (await run.EndAsync()).With(ExitCode.Success);

        Assert.Contains(traces.Spans, span => span.Name == "simulation");
        Assert.Equal("all", Assert.Single(traces.Requests.Distinct()).Tenant);
        Assert.Equal(("/own/path", "numbers"), Assert.Single(metrics.Requests.Distinct()));
        Assert.Empty(general.Requests);
    }

    [Fact]
    [LongTest]
    public async Task PrometheusAnswersEveryQueryAndTwoSilosSendOneTrace()
    {
        (string prometheus, string promtool) = (Tool.Find("prometheus"), Tool.Find("promtool"));
        string monitoring = Path.Combine(AppContext.BaseDirectory, "monitoring");
        Assert.NotNull(await Tool.TryAsync(promtool, ["check", "config", Path.Combine(monitoring, "prometheus.yml")]));
        await using OtlpReceiver receiver = await OtlpReceiver.StartAsync();
        using var cluster = new TestCluster("{initial: {r0: a*exp(-y^2)}, sweep: {a: {from: 0.1, to: 0.2, count: 300}}}")
        {
            Variables = [("OTEL_EXPORTER_OTLP_ENDPOINT", receiver.Url), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf")],
        };
        RunningProgram[] silos = await Task.WhenAll(cluster.JoinAsync(), cluster.JoinAsync());
        await cluster.CallAsync("submit", "kick.yaml", "--wait");

        string settings = Path.Combine(cluster.Workspace.Root, "prometheus.yml"), address = $"127.0.0.1:{Tool.FreePort()}";
        File.WriteAllText(settings, $$"""
            global: {scrape_interval: 1s}
            scrape_configs: [{job_name: nlssweep, static_configs: [{targets: ['{{(await silos[0].DashboardAsync()).Authority}}']}]}]
            """);
        using Process server = Process.Start(prometheus,
            [$"--config.file={settings}", $"--storage.tsdb.path={settings}.data", $"--web.listen-address={address}", "--log.level=error"]);
        try
        {
            await Wait.UntilAsync(() => Ask(address, "rate(nlssweep_slots[1m])")?.Count > 0);
            string[] queries =
            [
                .. Regex.Matches(File.ReadAllText(Path.Combine(monitoring, "alerts.yml")), "expr: (.*)")
                .Select(match => match.Groups[1].Value),
                .. JsonNode.Parse(
                    File.ReadAllText(Path.Combine(monitoring, "grafana", "dashboards", "nlssweep.json")))!["panels"]!.AsArray()
                    .SelectMany(panel => panel!["targets"]!.AsArray()).Select(target => (string)target!["expr"]!),
            ];
            Assert.All(queries, query =>
            {
                Assert.NotNull(Ask(address, query));
                Assert.NotEmpty(Regex.Matches(query, @"nlssweep_\w+"));
                Assert.All(Regex.Matches(query, @"nlssweep_\w+"), metric => Assert.NotEmpty(Ask(address, metric.Value)!));
            });
            Assert.InRange(Ask(address, "{__name__=~'nlssweep.*'}")!.Count, 100, 2000);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync(TestContext.Current.CancellationToken);
        }

        await Task.WhenAll(silos.Select(silo => silo.EndAsync(Signal.Terminate)));
        OtlpReceiver.Span[] spans = [.. receiver.Spans];
        Assert.Single(spans.DistinctBy(span => span.Trace));
        Assert.Equal(2, spans.Where(span => span.Name == "simulation").DistinctBy(span => span.Process).Count());
        Assert.Equal(
            ["coordinator in sweep", "simulation in sweep", "steps in simulation", "sweep in nothing"],
            spans.Select(span => $"{span.Name} in {(span.Parent == "" ? "nothing" : spans.Single(other => other.Id == span.Parent).Name)}")
                .Distinct().Order());
    }

    /// <summary>A query's series, or null if Prometheus is not up or rejects it.</summary>
    private static JsonArray? Ask(string address, string query)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        try
        {
            using var request =
                new HttpRequestMessage(HttpMethod.Get, $"http://{address}/api/v1/query?query={Uri.EscapeDataString(query)}");
            using HttpResponseMessage answer = http.Send(request).EnsureSuccessStatusCode();
            return JsonNode.Parse(answer.Content.ReadAsStream())!["data"]!["result"]!.AsArray();
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }
}
