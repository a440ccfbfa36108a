namespace NlsSweep.Storage.Databases;

/// <summary>Puts the writes that arrive together into one transaction, on a thread of its own.</summary>
/// <remarks>A durable commit waits for the disk, which can take longer than a simulation. Sharing it spreads that cost.</remarks>
internal sealed class GroupCommitter : IAsyncDisposable
{
    // A large checkpoint ends its group, which bounds the size of a transaction.
    private const long MostBytes = 16 << 20;

    // A BlockingCollection spins before it waits, on a core that a solver needs.
    private readonly Queue<Write> _queue = [];
    private readonly Func<Statement[], int[]> _commit;
    private readonly Task _thread;
    private bool _disposed;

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
        lock (_queue)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            _queue.Enqueue(write);
            Monitor.Pulse(_queue);
        }

        return write.Committed.Task;
    }

    public async ValueTask DisposeAsync()
    {
        lock (_queue)
        {
            _disposed = true;
            Monitor.Pulse(_queue);
        }

        await _thread;
    }

    /// <summary>Waits for writes. It gives none only when all are done and no more can come.</summary>
    private List<Write> TakeGroup()
    {
        lock (_queue)
        {
            while (_queue.Count == 0 && !_disposed)
            {
                Monitor.Wait(_queue);
            }

            List<Write> group = [];
            for (long bytes = 0; bytes < MostBytes && _queue.TryDequeue(out Write? next); bytes += next.Bytes)
            {
                group.Add(next);
            }

            return group;
        }
    }

    private void Work()
    {
        while (TakeGroup() is [_, ..] group)
        {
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
