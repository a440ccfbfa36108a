using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sqlite;

namespace NlsSweep.Storage;

/// <summary>All that lasts of every sweep: its versions, its results and its checkpoints.</summary>
/// <remarks>
/// Any thread may call it. A write is on disk when its task completes, and repeating one does no harm. A store that cannot
/// do as asked throws <see cref="StoreException"/>.
/// </remarks>
internal sealed class SweepStore(IDatabase database) : IAsyncDisposable
{
    public IDatabase Database => database;

    public SweepTable Sweeps { get; } = new(database);

    public ResultTable Results { get; } = new(database);

    public AttemptTable Attempts { get; } = new(database);

    /// <inheritdoc cref="RetryingDatabase.Trouble"/>
    public string? Trouble => (database as RetryingDatabase)?.Trouble;

    /// <summary>
    /// The same store for what a user asks, which must be done now or refused. If it waited out a full disk, it could land after the
    /// user's next wish, and undo that.
    /// </summary>
    public SweepStore WithoutWaiting => database is RetryingDatabase retrying ? new(retrying.WithoutWaiting) : this;

    /// <inheritdoc cref="SqliteDatabase.Open"/>
    public static SweepStore OpenFile(string path) => new(SqliteDatabase.Open(path));

    /// <inheritdoc cref="ReadOnlyDatabase.Open"/>
    public static SweepStore ReadFile(string path) => new(ReadOnlyDatabase.Open(path));

    public ValueTask DisposeAsync() => database.DisposeAsync();
}
