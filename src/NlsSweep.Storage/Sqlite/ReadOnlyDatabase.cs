using System.Data.Common;
using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using SQLitePCL;

namespace NlsSweep.Storage.Sqlite;

/// <summary>One SQLite file, for a process that only reads it. It needs no right to write, and leaves the folder as it is.</summary>
/// <remarks>
/// A run may start, end or be killed meanwhile. So the <see cref="ReadingMode"/> is chosen again whenever the files have changed, and
/// what was read without locks counts only if they did not change during the reading.
/// </remarks>
internal sealed class ReadOnlyDatabase : IDatabase
{
    // A run that starts or ends changes the files two or three times in quick succession.
    private const int MostTries = 6;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly string _file;
    private readonly Lock _reading = new();
    private ReadingConnection? _connection;
    private StoreFiles? _seen;
    private bool _disposed;

    // SQLite keeps the log beside the file that a link points to.
    private ReadOnlyDatabase(string path) =>
        (Name, _file) = (path, File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path));

    public string Name { get; }

    public string KeyList => JsonKeys.List;

    /// <summary>Opens a store's file for reading only, whether or not a run is writing it.</summary>
    /// <exception cref="StoreException">The file is missing, unreadable, damaged, foreign or from a newer version.</exception>
    public static ReadOnlyDatabase Open(string path)
    {
        ReadOnlyDatabase database = File.Exists(path)
            ? new(path)
            : throw new StoreException($"{path} does not exist. Name the folder that a run wrote to, such as results/<name>.");
        return database.Read(connection =>
        {
            Schema.Check(connection);
            return database;
        });
    }

    public object Pack(IEnumerable<ProblemKey> keys) => JsonKeys.Pack(keys);

    public Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read) =>
        Task.Run(() => Read(connection => connection.Query(query.Sql, read, query.Values)));

    public Task<int> WriteAsync(params Statement[] statements) =>
        Task.FromException<int>(new StoreException($"{Name} is open only for reading."));

    public ValueTask DisposeAsync()
    {
        lock (_reading)
        {
            _disposed = true;
            Close();
        }

        return ValueTask.CompletedTask;
    }

    private static bool IsOfTheFile(Exception error) =>
        error is SqliteException or InvalidDataException or StoreException or IOException or UnauthorizedAccessException;

    private T Read<T>(Func<SqliteConnection, T> read)
    {
        lock (_reading)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            StoreFiles? halfCommitted = null;
            for (int tries = 0; tries < MostTries; tries++)
            {
                StoreFiles files = StoreFiles.Of(_file);
                try
                {
                    ReadingConnection connection = ConnectionFor(files, needsCopy: files == halfCommitted);
                    T answer = read(connection.Sqlite);
                    if (connection.Mode == ReadingMode.Locking || StoreFiles.Of(_file) == files)
                    {
                        return answer;
                    }
                }
                catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_READONLY && files != halfCommitted)
                {
                    // A run was killed in the middle of a commit, and only a writer can undo that.
                    Close();
                    halfCommitted = files;
                }
                catch (Exception error) when (IsOfTheFile(error))
                {
                    Close();
                    if (StoreFiles.Of(_file) == files)
                    {
                        throw error as StoreException ?? SqliteErrors.ForReader(Name, error);
                    }
                }

                Thread.Sleep(Pause);
            }

            Close();
            throw new StoreException(
                $"{Name} is being written in a way that cannot be followed over a network file system. "
                + "Read it on the machine that runs the sweep, or once the run has ended.");
        }
    }

    private ReadingConnection ConnectionFor(StoreFiles files, bool needsCopy)
    {
        if (_connection is null || files != _seen)
        {
            ReadingMode mode = needsCopy ? ReadingMode.Copied : ReadingConnection.ModeFor(_file, files);
            if (mode != ReadingMode.Locking || _connection?.Mode != ReadingMode.Locking)
            {
                Close();
                _connection = new ReadingConnection(_file, files, mode);
            }

            _seen = files;
        }

        return _connection;
    }

    private void Close()
    {
        _connection?.Dispose();
        _connection = null;
    }
}
