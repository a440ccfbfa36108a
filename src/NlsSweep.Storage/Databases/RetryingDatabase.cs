using System.Data.Common;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Databases;

/// <summary>Waits out an outage or a full disk, by repeating each call until it works. The store's writes bear repeating.</summary>
/// <remarks>Calls that wait are repeated in any order, and long after their caller may have given up.</remarks>
/// <param name="inner">The database.</param>
/// <param name="tell">Hears when the trouble begins, changes and ends.</param>
internal sealed class RetryingDatabase(IDatabase inner, Action<string> tell) : IDatabase
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private volatile bool _disposed;
    private int _waiting;

    /// <summary>What calls are waiting for, or null if none is.</summary>
    public string? Trouble { get; private set; }

    /// <summary>The same database, on which a call fails instead of waiting.</summary>
    public IDatabase WithoutWaiting => inner;

    public string Name => inner.Name;

    public string KeyList => inner.KeyList;

    public object Pack(IEnumerable<ProblemKey> keys) => inner.Pack(keys);

    public Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read) => RepeatAsync(() => inner.QueryAsync(query, read));

    public Task<int> WriteAsync(params Statement[] statements) => RepeatAsync(() => inner.WriteAsync(statements));

    public ValueTask DisposeAsync()
    {
        _disposed = true;
        return inner.DisposeAsync();
    }

    private async Task<T> RepeatAsync<T>(Func<Task<T>> call)
    {
        bool waited = false;
        try
        {
            while (true)
            {
                try
                {
                    return await call();
                }
                catch (StoreException error) when (error.MayPass && !_disposed)
                {
                    Update(waited ? 0 : 1, error.Message);
                    waited = true;
                    await Task.Delay(Pause);
                }
            }
        }
        finally
        {
            if (waited)
            {
                Update(-1, null);
            }
        }
    }

    private void Update(int waiters, string? cause)
    {
        lock (_lock)
        {
            _waiting += waiters;
            string? trouble = _waiting == 0 ? null : cause ?? Trouble;
            if (trouble != Trouble && !_disposed)
            {
                Trouble = trouble;
                tell(trouble is null ? $"{Name} works again." : $"{trouble} Waiting for it; nothing is lost.");
            }
        }
    }
}
