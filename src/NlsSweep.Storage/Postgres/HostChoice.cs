using System.Runtime.ExceptionServices;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>Finds the server to use among a URL's hosts, and makes a pool of connections that suits it.</summary>
internal static class HostChoice
{
    private const int MostPrepared = 32;

    /// <summary>A pool for the first host of the kind that the URL wants.</summary>
    /// <remarks>Where any will do, one that takes writes comes first, since a standby is of no use to a silo.</remarks>
    public static async Task<NpgsqlDataSource> ConnectAsync(DatabaseUrl url, int connections)
    {
        List<DatabaseHost> hosts = [.. url.Hosts()];
        List<Exception> failures = [];
        string[] kinds = url.Target switch
        {
            "any" when hosts.Count > 1 => ["read-write", "any"],
            "prefer-standby" => ["standby", "any"],
            _ => [url.Target],
        };
        foreach (string kind in kinds)
        {
            foreach (DatabaseHost host in hosts.ToArray())
            {
                try
                {
                    if (await TryAsync(host, kind, connections).ConfigureAwait(false) is { } source)
                    {
                        return source;
                    }
                }
                catch (Exception error) when (PostgresErrors.IsFromDatabase(error))
                {
                    hosts.Remove(host);
                    failures.Add(error);
                }
            }
        }

        // A server that has answered says more than one that is down.
        if ((failures.Find(error => !PostgresErrors.MayPassAtFirst(error)) ?? (hosts is [] ? failures[0] : null)) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }

        throw new IOException($"no host that answers is {url.Target}, as target_session_attrs demands");
    }

    private static async Task<NpgsqlDataSource?> TryAsync(DatabaseHost host, string kind, int connections, bool prepares = true)
    {
        NpgsqlDataSource? source = Build(host, connections, prepares);
        try
        {
            await using NpgsqlConnection connection = await source.OpenConnectionAsync().ConfigureAwait(false);
            if (kind == "any" || await IsAsync(connection, kind).ConfigureAwait(false))
            {
                (NpgsqlDataSource chosen, source) = (source, null);
                return chosen;
            }

            return null;
        }
        catch (PoolerFoundException)
        {
            return await TryAsync(host, kind, connections, prepares: false).ConfigureAwait(false);
        }
        finally
        {
            source?.Dispose();
        }
    }

    private static NpgsqlDataSource Build(DatabaseHost host, int connections, bool prepares)
    {
        NpgsqlSlimDataSourceBuilder builder = host.Builder().EnableArrays();
        NpgsqlConnectionStringBuilder settings = builder.ConnectionStringBuilder;
        (settings.MaxPoolSize, settings.ConnectionIdleLifetime) = (connections, 10);
        (settings.CommandTimeout, settings.CancellationTimeout) = (settings.Timeout, 1000);

        // Nothing is set beyond a transaction, and a pooler would hand its server on between the reset and the next statement.
        settings.NoResetOnClose = true;
        if (prepares)
        {
            settings.MaxAutoPrepare = MostPrepared;
            builder.UsePhysicalConnectionInitializer(connection => DemandOwnServerAsync(connection).Wait(), DemandOwnServerAsync);
        }

        return builder.Build();
    }

    /// <summary>
    /// Behind a pooler, the name of a prepared statement may mean another client's. A pooler gives itself away by the process number
    /// that it makes up at the login.
    /// </summary>
    private static async Task DemandOwnServerAsync(NpgsqlConnection connection)
    {
        await using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
        if (!connection.ProcessID.Equals(await command.ExecuteScalarAsync().ConfigureAwait(false)))
        {
            throw new PoolerFoundException();
        }
    }

    private static async Task<bool> IsAsync(NpgsqlConnection connection, string kind)
    {
        string question = kind is "primary" or "standby" ? "pg_is_in_recovery()" : "current_setting('transaction_read_only')::bool";
        await using var command = new NpgsqlCommand($"SELECT {question}", connection);
        return (bool)(await command.ExecuteScalarAsync().ConfigureAwait(false))! == (kind is "standby" or "read-only");
    }

    private sealed class PoolerFoundException() : IOException("a pooler has taken the server's place");
}
