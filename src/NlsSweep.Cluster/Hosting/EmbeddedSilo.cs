using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Working;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Hosting;

/// <summary>A cluster of one silo, inside this process and on loopback. It works only on the sweeps that it is given.</summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    private readonly IHost _host;
    private readonly PortLease _port;
    private Task? _stopping;

    private EmbeddedSilo(IHost host, PortLease port) => (_host, _port) = (host, port);

    public Member Member => new(Dns.GetHostName(), SiloWorker.Address.Endpoint, 0, SiloWorker.Options.Slots, "", NumericsVersion.Current);

    private SiloWorker SiloWorker => _host.Services.GetRequiredService<SiloWorker>();

    /// <param name="store">The store, which stays the caller's to dispose.</param>
    /// <param name="options">How to run simulations.</param>
    /// <param name="registered">What <see cref="EmbeddedSiloServices.Register"/> gave, if the caller has had that done already.</param>
    public static async Task<EmbeddedSilo> StartAsync(SweepStore store, SolverOptions options, HostApplicationBuilder? registered = null)
    {
        var port = PortLease.Take(IPAddress.Loopback);
        HostApplicationBuilder builder = (registered ?? EmbeddedSiloServices.Register()).WithSolvers(store, options);
        builder.UseOrleans(silo => silo.UseLocalhostClustering(port.Port, gatewayPort: 0, clusterId: Guid.NewGuid().ToString("N")));
        IHost host = builder.Build();
        await host.StartAsync();
        return new EmbeddedSilo(host, port);
    }

    /// <summary>Computes the points that have no result, or whose simulation crashed, and follows them to the end.</summary>
    public async Task<SweepProgress> RunAsync(SweepPlan plan, Action<SweepProgress> show, CancellationToken stop)
    {
        SweepTable sweeps = SiloWorker.Store.Sweeps;
        Guid id = await sweeps.AddAsync(plan, plan.Version.Recomputes);
        SweepPlan stored = await sweeps.PlanAsync(id);
        await sweeps.RewindAsync(id, new Bookmark { RetriesCrashes = true, TraversalId = Guid.NewGuid() }.ToBytes());
        SiloWorker.Join(id, stored);
        return await SiloWorker.Coordinator(id).FollowAsync(Show, stop);

        void Show(SweepProgress progress)
        {
            // A pause ends the sweep's worker, so a resume needs another.
            if (progress.State == SweepState.Running)
            {
                SiloWorker.Join(id, stored);
            }

            show(progress);
        }
    }

    /// <summary>Lets the caller do other work while it stops.</summary>
    public void BeginStopping() => _stopping ??= Task.Run(StopAsync);

    public async ValueTask DisposeAsync() => await (_stopping ??= StopAsync());

    private async Task StopAsync()
    {
        await SiloWorker.HandOverAsync();
        await _host.StopAsync();
        _host.Dispose();
        _port.Dispose();
    }
}
