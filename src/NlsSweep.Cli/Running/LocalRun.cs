using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Membership;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Dashboard;
using NlsSweep.Dashboard.Serving;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cli.Running;

/// <summary>A sweep on this machine, from its plan to the files in its folder.</summary>
internal sealed class LocalRun(SweepPlan sweep, SolverOptions options)
{
    private Member? _silo;

    /// <summary>The port of the dashboard, where zero is the usual one, or null for none.</summary>
    public int? DashboardPort { get; init; }

    /// <summary>The token that guards the dashboard, if any.</summary>
    public string? Token { get; init; }

    /// <summary>Whether to compute again the points that have only a result of older numerics.</summary>
    public bool Recomputes { get; init; }

    /// <summary>The silo's services, if the caller has begun to register them.</summary>
    public Task<HostApplicationBuilder>? SiloServices { get; init; }

    public async Task<ExitCode> RunAsync(string path, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        ExitCode onError = ExitCode.BadInput;
        try
        {
            using ResultFolder folder = ResultFolder.Take(path);
            await using SweepStore store = SweepStore.OpenFile(folder.Store);
            using var telemetry = Exporters.Start(scraped: DashboardPort is not null, line => Console.Error.WriteLines(line));
            await using WebApplication? dashboard = DashboardPort is { } port ? await ServeAsync(store, port, telemetry) : null;
            SweepPlan plan = await folder.BeginAsync(sweep, Recomputes, store);
            onError = ExitCode.Incomplete;

            // The address comes after the sweep is stored, so that the page finds it however soon it is opened.
            Console.Error.WriteLines(dashboard is null
                ? []
                : [$"The dashboard is at {WebServer.Link(dashboard, Token)}#/sweeps/{Uri.EscapeDataString(plan.Name)}"]);
            Console.Error.WriteLines($"{Summary.Size(plan)}, {options.Slots} at a time");
            WarmUp.Start(() => Report.PrepareAsync(store, plan.Version.Id));
            await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(store, options, SiloServices is null ? null : await SiloServices);
            _silo = silo.Member;
            SweepProgress end = await ProgressView.For(plan).ShowAsync(show => silo.RunAsync(plan, show, stop));
            _silo = null;
            silo.BeginStopping();
            if (end.Fault is not null)
            {
                Console.Error.WriteLines(end.Fault, Summary.Stopped(end));
                return ExitCode.Incomplete;
            }

            bool complete = end.State == SweepState.Done;
            IEnumerable<string> written = complete
                ? await folder.WriteTablesAsync(plan, store)
                : await folder.WritePartialTableAsync(plan, store, end.Reached);
            Console.Out.WriteLines(
                [.. await Summary.LinesAsync(store, plan, end, clock.Elapsed), .. written.Select(file => $"Wrote {file}")]);
            if (dashboard is not null && complete && !Console.IsInputRedirected && !Console.IsErrorRedirected)
            {
                Console.Error.WriteLines("The dashboard stays up until Ctrl-C.");
                await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return complete ? Summary.Code(end.Tally) : ExitCode.Interrupted;
        }
        catch (Exception error) when (error is StoreException or ClusterException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLines(error.Message);
            return onError;
        }
    }

    private Task<WebApplication> ServeAsync(SweepStore store, int port, Exporters? telemetry)
    {
        var server = new WebServer(() =>
            new Site(new StoreCatalog(store), () => Task.FromResult<List<Member>>(_silo is { } silo ? [silo] : []), _silo is not null));
        return (server with { Port = port, Token = Token, Metrics = telemetry }).StartAsync();
    }
}
