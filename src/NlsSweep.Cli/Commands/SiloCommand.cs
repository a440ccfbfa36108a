using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep silo</c>: lends this machine's cores to a cluster.</summary>
internal sealed class SiloCommand : ClusterCommand
{
    private readonly JobsOption _jobs = new();
    private readonly CheckpointOption _checkpoints = new();
    private readonly Option<double?> _memory =
        new("--memory") { Description = "The memory for simulations. The default is all.", HelpName = "GB" };
    private readonly WebOptions _web;
    private readonly Option<string> _advertise = new("--advertise") { Description = "Where others reach this silo.", HelpName = "ADDRESS" };
    private readonly Option<ushort> _siloPort = Port("--silo-port", "other silos", 11111);
    private readonly Option<ushort> _gatewayPort = Port("--gateway-port", "clients", 30000);
    private readonly Option<ushort> _httpPort = Port("--http-port", "the dashboard, health checks and metrics", 8080);
    private readonly Option<bool> _insecure = new("--insecure") { Description = "Listen beyond loopback without TLS." };
    private readonly Option<bool> _verbose = new("--verbose") { Description = "Show Orleans' own warnings." };

    public SiloCommand()
        : base("silo", "Join a cluster, and work on its sweeps until stopped.")
    {
        Option[] options = [_jobs, _memory, _checkpoints, _advertise, _siloPort, _gatewayPort, _httpPort, _insecure, _verbose];
        Array.ForEach(options, Add);
        _web = new WebOptions(this);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        using var interruption = new Interruption();
        var network = new SiloNetwork
        {
            Listen = _web.Address(arguments),
            Advertise = WebOptions.Resolve(arguments.GetValue(_advertise)),
            SiloPort = arguments.GetValue(_siloPort),
            GatewayPort = arguments.GetValue(_gatewayPort),
            Credentials = Tls(arguments),
            Insecure = arguments.GetValue(_insecure),
        };
        network.Validate();
        var options = new SolverOptions(arguments.GetValue(_jobs))
        {
            CheckpointInterval = arguments.GetValue(_checkpoints),
            Log = Log,
            Memory = arguments.GetValue(_memory) switch
            {
                null => MemoryNeed.Available,
                > 0 and var gigabytes => Math.Min(gigabytes * 1e9, MemoryNeed.Addressable),
                _ => throw new FormatException("--memory must be a positive number of gigabytes."),
            },
        };
        var silo = new ClusterSilo(Url(arguments), network, options)
        {
            Logging = arguments.GetValue(_verbose) ? logging => logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Warning) : null,
        };

        string? token = _web.Token(arguments);
        using var telemetry = Exporters.Start(scraped: true, Log);
        await using WebApplication web = await new WebServer(() => silo.Store is { } store ? Site.ForCluster(store) : null)
        {
            Address = network.Listen,
            Port = arguments.GetValue(_httpPort),
            Token = token,
            Obstacle = () => silo.Obstacle,
            Metrics = telemetry,
        }.StartAsync();
        Log($"The dashboard is at {WebServer.Link(web, token)}, beside /health and /metrics.");
        try
        {
            return await silo.RunAsync(interruption.Token) ? ExitCode.Success : ExitCode.Incomplete;
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            return ExitCode.Success;
        }
    }

    private static void Log(string line) => Console.Error.WriteLines($"{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss}Z {line}");

    private static Option<ushort> Port(string name, string purpose, int usual) =>
        new(name) { Description = $"The port for {purpose}. The default is {usual}, or any if that is taken.", HelpName = "P" };
}
