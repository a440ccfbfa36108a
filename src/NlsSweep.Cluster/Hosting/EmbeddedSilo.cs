using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Solving;
using NlsSweep.Storage;
using Orleans.Configuration;

namespace NlsSweep.Cluster.Hosting;

/// <summary>A cluster of one silo, inside this process and on loopback.</summary>
internal sealed class EmbeddedSilo : IAsyncDisposable
{
    private const int PortAttempts = 5;

    private readonly IHost _host;

    private EmbeddedSilo(IHost host) => _host = host;

    /// <param name="store">The store, which stays the caller's to dispose.</param>
    /// <param name="options">How to run simulations.</param>
    public static async Task<EmbeddedSilo> StartAsync(ISweepStore store, SolverOptions options)
    {
        // Orleans refuses port 0, and another process may take a free port before the silo binds it.
        for (int attempt = 1; ; attempt++)
        {
            IHost host = Build(store, options, FreePort());
            try
            {
                await host.StartAsync();
                return new EmbeddedSilo(host);
            }
            catch (Exception error) when (attempt < PortAttempts && IsPortTaken(error))
            {
                host.Dispose();
            }
        }
    }

    public ISweepGrain Sweep(Guid id) => _host.Services.GetRequiredService<IGrainFactory>().GetGrain<ISweepGrain>(id);

    public async ValueTask DisposeAsync()
    {
        await _host.StopAsync();
        _host.Dispose();
    }

    private static IHost Build(ISweepStore store, SolverOptions options, int port)
    {
        // The empty builder logs nowhere, and reads no settings from the user's folder or environment.
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Services
            .AddSingleton<IHostLifetime, CallerLifetime>()
            .AddSingleton(store)
            .AddSingleton(options)
            .AddSingleton<SolverPool>()
            .AddSingleton<PlanCatalog>();
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering(port, gatewayPort: 0, clusterId: Guid.NewGuid().ToString("N"))

            // No message is lost inside one process, so a call could only time out over a suspended job or a closed laptop.
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromDays(20)));
        return builder.Build();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static bool IsPortTaken(Exception? error) =>
        error is AddressInUseException or SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse }
        || (error is not null && IsPortTaken(error.InnerException));

    /// <summary>The default lifetime would stop the silo at Ctrl-C, before the simulations have been checkpointed.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
