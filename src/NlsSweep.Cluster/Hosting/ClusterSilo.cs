using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NlsSweep.Cluster.Membership;
using NlsSweep.Cluster.Sharing;
using NlsSweep.Cluster.Solving;
using NlsSweep.Cluster.Working;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Postgres;
using Orleans.Configuration;

namespace NlsSweep.Cluster.Hosting;

/// <summary>One silo of a cluster, which needs nothing but its PostgreSQL database.</summary>
internal sealed class ClusterSilo(DatabaseUrl url, SiloNetwork network, SolverOptions options)
{
    private const int UsualSiloPort = 11111;
    private const int UsualGatewayPort = 30000;

    // Schedulers kill a job 30 s after SIGTERM.
    private static readonly TimeSpan TimeToHandOver = TimeSpan.FromSeconds(18);
    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource<string> _fatal = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private string? _obstacle = "starting";
    private Func<string?> _trouble = () => null;

    /// <summary>Adds Orleans' own logging, if set.</summary>
    public Action<ILoggingBuilder>? Logging { get; init; }

    /// <summary>The store, once the database has answered.</summary>
    public SweepStore? Store { get; private set; }

    /// <summary>Why the silo is not working, or null if it is.</summary>
    public string? Obstacle => _obstacle ?? _trouble();

    /// <summary>Joins the cluster and works until told to stop. Then it hands its simulations over.</summary>
    /// <returns>Whether it left in good order. If not, the cluster has evicted it, and only a new process can join again.</returns>
    /// <exception cref="ClusterException">Its settings cannot work.</exception>
    /// <exception cref="StoreException">The database refuses it.</exception>
    public async Task<bool> RunAsync(CancellationToken stop)
    {
        network.Validate();
        using var siloPort = PortLease.Take(network.Listen, network.SiloPort, UsualSiloPort);
        using var gatewayPort = PortLease.Take(network.Listen, network.GatewayPort, UsualGatewayPort);
        PostgresDatabase database = await PatientlyAsync(() => PostgresDatabase.OpenAsync(url, tell: options.Log), stop);
        Store = new SweepStore(new RetryingDatabase(database, options.Log));

        // Membership has a connection of its own, so that a large checkpoint cannot hold up a heartbeat.
        // Its calls wait out an outage too. If they failed, Orleans would put the next ones off for up to 64 s.
        var members = new RetryingDatabase(
            await PatientlyAsync(() => PostgresDatabase.OpenAsync(url, connections: 1), stop), TellUnlessTheStoreDoes);
        var table = new MembershipTable(members, options.Slots, network.Credentials?.Authority ?? "") { Trouble = () => Store.Trouble };
        _trouble = () => Store.Trouble ?? members.Trouble
            ?? (database.IsSilent || table.SinceHeartbeat > 3 * Heartbeat ? $"{database.Name} does not answer." : null);
        IHost host = await PatientlyAsync(() => JoinAsync(table, siloPort.Port, gatewayPort.Port, stop), stop);
        SiloWorker worker = host.Services.GetRequiredService<SiloWorker>();
        options.Log($"Joined {database.Name} as {worker.Address.Endpoint}, to run {options.Slots} at a time.");
        _obstacle = null;

        new PeerLog(table, worker.Address, options.Log)
            .WatchAsync(host.Services.GetRequiredService<IClusterMembershipService>(), stop).Ignore();
        Task cleaning = new CheckpointCleaner(Store, options.Log).WatchAsync(stop);
        await await Task.WhenAny(worker.ServeAsync(stop), new SweepTakeover(Store, options.Log).WatchAsync(stop), cleaning, _fatal.Task);
        _obstacle = "stopping";
        if (_fatal.Task.IsCompleted)
        {
            options.Log(await _fatal.Task);
            return false;
        }

        options.Log("Handing over.");
        bool handedOver = await WithinAsync(TimeToHandOver, worker.HandOverAsync());
        await WithinAsync(TimeToLeave, LeaveAsync());
        options.Log(
            handedOver ? "Stopped." : "Stopped. Not every checkpoint could be saved, so some simulations go on from an earlier one.");
        return true;

        async Task LeaveAsync()
        {
            await host.StopAsync(CancellationToken.None);
            host.Dispose();
            await Task.WhenAll(Store.DisposeAsync().AsTask(), members.DisposeAsync().AsTask());
        }
    }

    private static async Task<bool> WithinAsync(TimeSpan limit, Task work) => await Task.WhenAny(work, Task.Delay(limit)) == work;

    /// <summary>Once the silo works, its store meets the same outages and tells of them.</summary>
    private void TellUnlessTheStoreDoes(string line)
    {
        if (_obstacle is not (null or "stopping"))
        {
            options.Log(line);
        }
    }

    private async Task<T> PatientlyAsync<T>(Func<Task<T>> start, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                return await start().WaitAsync(stop);
            }
            catch (StoreException error) when (error.MayPass)
            {
                if (_obstacle != error.Message)
                {
                    options.Log($"{_obstacle = error.Message} Waiting for it.");
                }

                await Task.Delay(TimeSpan.FromSeconds(1), stop);
            }
        }
    }

    private async Task<IHost> JoinAsync(MembershipTable table, int siloPort, int gatewayPort, CancellationToken stop)
    {
        // Silos that have just been killed still look alive for a few seconds.
        for (int look = 0; await MismatchAsync(table) is { } mismatch; look++)
        {
            await Task.Delay(look < 12 ? TimeSpan.FromSeconds(1) : throw new ClusterException(mismatch), stop);
        }

        IHost host = Build(table, siloPort, gatewayPort);
        try
        {
            await host.StartAsync(stop);
            return host;
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            host.Dispose();
            string cause = error.GetBaseException().Message.TrimEnd('.');
            throw new StoreException($"The cluster cannot be joined ({cause}).", error) { MayPass = true };
        }
    }

    private async Task<string?> MismatchAsync(MembershipTable table) =>
        (await table.PeersAsync()).Select(network.Mismatch).FirstOrDefault(mismatch => mismatch is not null);

    private IHost Build(MembershipTable table, int siloPort, int gatewayPort)
    {
        HostApplicationBuilder builder = Hosts.Empty().WithSolvers(Store!, options with { IsShared = true });
        Logging?.Invoke(builder.Logging);
        builder.Services.AddSingleton<IMembershipTable>(table).AddSingleton<IFatalErrorHandler>(new FatalErrors(_fatal));
        builder.UseOrleans(silo =>
        {
            silo.AddIncomingGrainCallFilter<StoreRefusals>();
            silo.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (MembershipTable.Cluster, "nlssweep"));
            silo.Configure<EndpointOptions>(endpoints =>
            {
                endpoints.AdvertisedIPAddress = network.Advertised();
                (endpoints.SiloPort, endpoints.GatewayPort) = (siloPort, gatewayPort);
                endpoints.SiloListeningEndpoint = new IPEndPoint(network.Listen, endpoints.SiloPort);
                endpoints.GatewayListeningEndpoint = new IPEndPoint(network.Listen, endpoints.GatewayPort);
            });

            // With Orleans' own times, a cluster whose silos were all killed waits 100 s before it works again.
            silo.Configure<ClusterMembershipOptions>(membership =>
            {
                membership.ProbeTimeout = TimeSpan.FromSeconds(1.5);
                membership.TableRefreshTimeout = TimeSpan.FromSeconds(3);
                membership.IAmAliveTablePublishTimeout = Heartbeat;
                membership.MaxJoinAttemptTime = TimeSpan.FromSeconds(45);
            });
            if (network.Credentials is { } credentials)
            {
                silo.UseTls(credentials.Configure);
            }
        });
        return builder.Build();
    }

    /// <summary>Orleans' own handler aborts the process with a stack trace, although an eviction is nothing unusual.</summary>
    private sealed class FatalErrors(TaskCompletionSource<string> fatal) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) => fatal.TrySetResult(
            exception is null
                ? "The cluster has given this silo up for dead, and has taken over its work. Start it again."
                : $"The silo cannot go on ({exception.Message.TrimEnd('.')}). The cluster takes over its work. Start it again.");
    }
}
