using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace NlsSweep.Storage.Sqlite;

/// <summary>Owns the one connection that writes, and puts the writes that arrive together into one transaction.</summary>
/// <remarks>A durable commit waits for the disk, which can take longer than a simulation. Sharing it spreads that cost.</remarks>
internal sealed class GroupCommitter : IAsyncDisposable
{
    private readonly BlockingCollection<Write> _queue = [];
    private readonly SqliteConnection _connection;
    private readonly Task _thread;

    public GroupCommitter(SqliteConnection connection)
    {
        _connection = connection;
        _thread = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <returns>A task that completes when the write is on disk, and fails if its transaction does.</returns>
    public Task CommitAsync(Action<SqliteConnection> apply)
    {
        var write = new Write(apply, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        _queue.Add(write);
        return write.Committed.Task;
    }

    public async ValueTask DisposeAsync()
    {
        _queue.CompleteAdding();
        await _thread;
        _queue.Dispose();
        _connection.Dispose();
    }

    private void Work()
    {
        foreach (Write first in _queue.GetConsumingEnumerable())
        {
            List<Write> group = [first];
            while (_queue.TryTake(out Write? next))
            {
                group.Add(next);
            }

            try
            {
                using SqliteTransaction transaction = _connection.BeginTransaction();
                group.ForEach(write => write.Apply(_connection));
                transaction.Commit();
                group.ForEach(write => write.Committed.SetResult());
            }
            catch (Exception error)
            {
                group.ForEach(write => write.Committed.TrySetException(error));
            }
        }
    }

    private sealed record Write(Action<SqliteConnection> Apply, TaskCompletionSource Committed);
}
