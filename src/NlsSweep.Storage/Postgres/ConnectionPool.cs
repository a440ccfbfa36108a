using System.Data;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>Lends connections to a database, and starts afresh with the choice of a host when one of them fails.</summary>
/// <remarks>A failover or a firewall that has silenced one connection has silenced the idle ones too, so none of them is tried.</remarks>
internal sealed class ConnectionPool(DatabaseUrl url, int size) : IDisposable
{
    /// <summary>Long enough for the calls ahead to find their connections silent.</summary>
    private static readonly TimeSpan LongestQueue = TimeSpan.FromSeconds(15);

    private readonly SemaphoreSlim _free = new(size);
    private readonly Lock _lock = new();
    private Task<NpgsqlDataSource>? _source;
    private bool _disposed;

    /// <exception cref="UnansweredException">The work was begun, and a statement of it ran out of time.</exception>
    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work)
    {
        if (!await _free.WaitAsync(LongestQueue).ConfigureAwait(false))
        {
            throw new TimeoutException($"no connection has been free for {LongestQueue.TotalSeconds} s");
        }

        Task<NpgsqlDataSource>? source = null;
        NpgsqlConnection? connection = null;
        try
        {
            source = Source();
            connection = await (await source.ConfigureAwait(false)).OpenConnectionAsync().ConfigureAwait(false);
            return await work(connection).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            // A primary that has become a standby keeps its connections, and refuses writes.
            bool isLost = connection?.State != ConnectionState.Open;
            if (isLost || error is PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction })
            {
                Abandon(source);
            }

            if (connection is not null && error is NpgsqlException { InnerException: TimeoutException })
            {
                throw new UnansweredException(isSilent: isLost, error);
            }

            throw;
        }
        finally
        {
            try
            {
                await (connection?.CloseAsync() ?? Task.CompletedTask).ConfigureAwait(false);
            }
            finally
            {
                _free.Release();
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            Abandon(_source);
        }
    }

    private Task<NpgsqlDataSource> Source()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return _source ??= Task.Run(() => HostChoice.ConnectAsync(url, size));
        }
    }

    /// <summary>Connections that are in use stay open until their calls end.</summary>
    private void Abandon(Task<NpgsqlDataSource>? source)
    {
        lock (_lock)
        {
            if (source is not null && source == _source)
            {
                _source = null;
                const TaskContinuationOptions IfConnected =
                    TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously;
                _ = source.ContinueWith(pool => pool.Result.Dispose(), CancellationToken.None, IfConnected, TaskScheduler.Default);
            }
        }
    }
}
