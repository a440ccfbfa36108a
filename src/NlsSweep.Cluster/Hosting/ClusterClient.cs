using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using Orleans.Configuration;
using Orleans.Messaging;

namespace NlsSweep.Cluster.Hosting;

/// <summary>Steers a cluster's sweeps, through an Orleans client.</summary>
/// <remarks>While no silo is up, the same change is made in the store, where the next silo finds it.</remarks>
internal sealed class ClusterClient(SweepStore store, Credentials? credentials)
{
    // Long enough for the cluster to notice a dead silo and move its coordinators.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private readonly MembershipTable _table = new(store.Database);

    /// <summary>Makes sure that the silos accept this client, before it makes a change in the store that older silos cannot.</summary>
    /// <returns>Whether any silo is up.</returns>
    /// <exception cref="ClusterException">The silos refuse this client, or cannot be reached.</exception>
    /// <exception cref="Storage.Databases.StoreException">The database is down or full.</exception>
    public Task<bool> CheckAccessAsync() => CallAsync(Guid.Empty, _ => Task.CompletedTask, () => Task.CompletedTask);

    /// <inheritdoc cref="CheckAccessAsync" path="/*[not(self::summary)]"/>
    public Task<bool> SteerAsync(Guid id, Steering steering) =>
        CallAsync(id, sweep => sweep.SteerAsync(steering), () => Bookmark.SteerAsync(store, id, steering));

    /// <summary>Connects, makes one call and disconnects.</summary>
    public async Task CallOnceAsync(Guid id, Func<ISweepGrain, Task> call)
    {
        HostApplicationBuilder builder = Hosts.Empty();
        builder.Services.AddSingleton<IGatewayListProvider>(_table);
        builder.UseOrleansClient(client =>
        {
            client.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (MembershipTable.Cluster, "nlssweep"));
            client.Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(8));
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            if (credentials is not null)
            {
                client.UseTls(credentials.Configure);
            }
        });
        using IHost host = builder.Build();
        await host.StartAsync();
        try
        {
            await call(host.Services.GetRequiredService<IClusterClient>().GetGrain<ISweepGrain>(id));
        }
        finally
        {
            await host.StopAsync();
        }
    }

    private async Task<bool> CallAsync(Guid id, Func<ISweepGrain, Task> call, Func<Task> withoutSilos)
    {
        int refusals = 0;
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(TimeSpan.FromSeconds(1)))
        {
            List<Member> silos = await _table.PeersAsync();
            if (silos is [])
            {
                await withoutSilos();
                return false;
            }

            if (silos.All(silo => Credentials.Refusal(silo, credentials) is not null))
            {
                throw new ClusterException(Credentials.Refusal(silos[0], credentials)!);
            }

            try
            {
                await CallOnceAsync(id, call);
                return true;
            }
            catch (Exception error) when (StoreRefusals.In(error) is { } refusal)
            {
                // After a restart of the database, a silo's first write fails on its old connection.
                if (++refusals > 1)
                {
                    throw refusal;
                }
            }
            catch (Exception error) when (clock.Elapsed > Patience || error is InvalidOperationException)
            {
                throw new ClusterException(
                    $"The silos do not answer ({error.GetBaseException().Message.Split('\n')[0].TrimEnd('.')}). "
                    + $"Check that this machine can reach {silos[0].Address.Address} on port {silos[0].GatewayPort}, "
                    + "and look at the silos' logs.",
                    error);
            }
            catch (Exception)
            {
                // A silo may have died a moment ago.
            }
        }
    }
}
