using System.Net;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using YamlDotNet.RepresentationModel;

namespace NlsSweep.Cli.Tests;

public sealed class DeploymentTests
{
    [Fact]
    public async Task BeyondLoopbackASiloNeedsTls()
    {
        using var workspace = new Workspace("");
        RunningProgram.Ending ending =
            await workspace.CallAsync("silo", "--database", $"postgres://127.0.0.1:{Tool.FreePort()}/none", "--listen", "0.0.0.0");
        Assert.Contains("needs mutual TLS", ending.With(ExitCode.BadInput).Errors);
    }

    /// <summary>The compose file's variables point its silos at loopback, and a folder stands in for its volume.</summary>
    [Fact]
    public async Task SilosStartedAsTheComposeFileSaysWorkAndRefuseStrangers()
    {
        using var cluster = new TestCluster("{solver: {until: 1}, sweep: {omega0: {from: 1, to: 2, count: 50}}}");
        YamlNode service = await ComposeAsync(cluster.Database.Port);
        string ours = Path.Combine(cluster.Workspace.Root, "ours"), theirs = Path.Combine(cluster.Workspace.Root, "theirs");
        await Task.WhenAll(cluster.CallAsync("certificates", ours), cluster.CallAsync("certificates", theirs));
        string[] command = [.. ((YamlSequenceNode)service["command"]).Select(word => $"{word}")];
        (string, string)[] environment =
            [.. ((YamlMappingNode)service["environment"]).Select(pair => ($"{pair.Key}", $"{pair.Value}".Replace("/tls", ours)))];

        using var one = new RunningProgram(cluster.Workspace.Root, command, environment);
        await TestCluster.JoinedAsync(one);
        using var other = new RunningProgram(cluster.Workspace.Root, command, environment);
        await TestCluster.JoinedAsync(other);

        Assert.Contains("without a certificate", await RefusalAsync("submit", "kick.yaml"));
        Assert.Contains("another authority", await RefusalAsync("submit", "kick.yaml", "--tls", theirs));
        Assert.Contains("already holds certificates", await RefusalAsync("certificates", ours));

        // The refusal is the silos' own, and not only the client's good manners.
        await using SweepStore store = await cluster.Database.OpenAsync();
        foreach (Credentials? credentials in (Credentials?[])[null, Credentials.Load(theirs), Stranger(ours, theirs)])
        {
            await Assert.ThrowsAnyAsync<Exception>(() => SubmitAsync(credentials));
        }

        Assert.Empty(await store.Sweeps.ListAsync());
        Assert.Contains("finished   50", await cluster.CallAsync("submit", "kick.yaml", "--wait", "--tls", ours));

        // With the right certificate the very same call works, so nothing else made it fail.
        await SubmitAsync(Credentials.Load(ours));
        Assert.Contains(await store.Sweeps.ListAsync(), sweep => sweep.Name == "stranger");

        Task SubmitAsync(Credentials? credentials) => new ClusterClient(store, credentials)
            .CallOnceAsync(Guid.Empty, sweep => sweep.SubmitAsync("stranger.yaml", "name: stranger", ""));

        async Task<string> RefusalAsync(params string[] arguments) =>
            (await cluster.TryAsync(arguments)).With(ExitCode.BadInput).Errors;
    }

    /// <summary>The pod's command and environment run without Kubernetes, on loopback and with a port of their own.</summary>
    [Fact]
    public async Task TheKubernetesServiceLeadsToADashboardThatTakesItsSecretsToken()
    {
        const string Token = "correct-horse-battery";
        string manifest = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "deploy", "kubernetes.yaml"));
        var yaml = new YamlStream();
        yaml.Load(new StringReader(manifest));
        ILookup<string, YamlNode> kinds = yaml.Documents.Select(document => document.RootNode).ToLookup(node => $"{node["kind"]}");
        string name = Regex.Match(manifest, @"kubectl port-forward service/(\S+)").Groups[1].Value;
        YamlNode service = kinds["Service"].Single(node => $"{node["metadata"]["name"]}" == name)["spec"];
        YamlNode container = kinds["Deployment"].Select(node => node["spec"]["template"])
            .Single(pod => pod["metadata"]["labels"].Equals(service["selector"]))["spec"]["containers"][0];
        string command = string.Join(' ', (YamlSequenceNode)container["args"]);

        // Port forwarding connects to the pod's loopback, and the Service to its address.
        string everywhere = $"--listen 0.0.0.0 --port {service["ports"][0]["targetPort"]}";
        Assert.Contains(everywhere, command);
        using var cluster = new TestCluster("");
        using var server = new RunningProgram(
            cluster.Workspace.Root,
            command.Replace(everywhere, $"--port {Tool.FreePort()}").Split(' '),
            [.. ((YamlSequenceNode)container["env"]).Cast<YamlMappingNode>().Select(variable => ($"{variable["name"]}", Value(variable)))]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await server.DashboardAsync() };

        Assert.Equal(HttpStatusCode.OK, await StatusAsync($"{container["readinessProbe"]["httpGet"]["path"]}"));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("api/sweeps"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync($"?token={Token}"));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("api/sweeps"));

        async Task<HttpStatusCode> StatusAsync(string path) => (await http.GetAsync(new Uri(path, UriKind.Relative))).StatusCode;

        string Value(YamlMappingNode variable)
        {
            if (variable.Children.TryGetValue("value", out YamlNode? value))
            {
                return $"{value}".Replace("nlssweep@nlssweep-database/nlssweep", $"tester@127.0.0.1:{cluster.Database.Port}/postgres");
            }

            YamlNode secret = variable["valueFrom"]["secretKeyRef"];
            Assert.Contains($"create secret generic {secret["name"]} --from-literal \"{secret["key"]}=", manifest);
            return $"{secret["key"]}" == "token" ? Token : PostgresServer.Password;
        }
    }

    /// <summary>A peer that trusts the silos, so that only their check of its own certificate can keep it out.</summary>
    private static Credentials Stranger(string ours, string theirs) =>
        new(Credentials.Load(ours).AuthorityCertificate, Credentials.Load(theirs).Certificate);

    private static async Task<YamlNode> ComposeAsync(int databasePort)
    {
        string? resolved = await Tool.TryAsync(
            Tool.Find("docker-compose"),
            ["-f", Path.Combine(AppContext.BaseDirectory, "docker-compose.yml"), "config"],
            ("POSTGRES_PASSWORD", PostgresServer.Password),
            ("COMPOSE_DATABASE", $"postgres://tester@127.0.0.1:{databasePort}/postgres"),
            ("COMPOSE_LISTEN", "127.0.0.1"),
            ("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", ""));
        Assert.NotNull(resolved);
        var yaml = new YamlStream();
        yaml.Load(new StringReader(resolved));
        return yaml.Documents[0].RootNode["services"]["silo"];
    }
}
