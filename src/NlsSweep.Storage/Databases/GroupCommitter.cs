using System.Collections.Concurrent;

namespace NlsSweep.Storage.Databases;

/// <summary>Puts the writes that arrive together into one transaction, on a thread of its own.</summary>
/// <remarks>A durable commit waits for the disk, which can take longer than a simulation. Sharing it spreads that cost.</remarks>
internal sealed class GroupCommitter : IAsyncDisposable
{
    // A large checkpoint ends its group, which bounds the size of a transaction.
    private const long MostBytes = 16 << 20;

    private readonly BlockingCollection<Write> _queue = [];
    private readonly Func<Statement[], int[]> _commit;
    private readonly Task _thread;

    /// <param name="commit">Runs statements in one transaction, and gives the number of rows that each changed.</param>
    public GroupCommitter(Func<Statement[], int[]> commit)
    {
        _commit = commit;
        _thread = Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <inheritdoc cref="IDatabase.WriteAsync"/>
    public Task<int> CommitAsync(Statement[] statements)
    {
        var write = new Write(statements, new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously));
        _queue.Add(write);
        return write.Committed.Task;
    }

    public async ValueTask DisposeAsync()
    {
        _queue.CompleteAdding();
        await _thread;
        _queue.Dispose();
    }

    private void Work()
    {
        foreach (Write first in _queue.GetConsumingEnumerable())
        {
            List<Write> group = [first];
            for (long bytes = first.Bytes; bytes < MostBytes && _queue.TryTake(out Write? next); bytes += next.Bytes)
            {
                group.Add(next);
            }

            try
            {
                int[] changed = _commit([.. group.SelectMany(write => write.Statements)]);
                int last = -1;
                group.ForEach(write => write.Committed.SetResult(changed[last += write.Statements.Length]));
            }
            catch (Exception error)
            {
                group.ForEach(write => write.Committed.TrySetException(error));
            }
        }
    }

    private sealed record Write(Statement[] Statements, TaskCompletionSource<int> Committed)
    {
        public long Bytes => Statements.Sum(statement => statement.Values.OfType<byte[]>().Sum(value => value.LongLength));
    }
}
