using Microsoft.Data.Sqlite;
using NlsSweep.Physics.Records;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using SQLitePCL;

namespace NlsSweep.Storage.Sqlite;

/// <summary>A store in one SQLite file. Its write-ahead log lets reads go on while a commit waits for the disk.</summary>
internal sealed class SqliteStore : ISweepStore
{
    private readonly string _path;
    private readonly GroupCommitter _writer;
    private readonly SqliteConnection _reader;
    private readonly Lock _reading = new();

    private SqliteStore(string path, SqliteConnection writer, SqliteConnection reader)
    {
        _path = path;
        _writer = new GroupCommitter(writer);
        _reader = reader;
    }

    /// <summary>Opens a store, or creates it.</summary>
    /// <exception cref="StoreException">The file is damaged, foreign or from a newer version. It is left as it was.</exception>
    public static SqliteStore Open(string path)
    {
        SqliteConnection? writer = null;
        try
        {
            writer = Connect(path);
            Schema.Migrate(writer, Schema.Migrations);
            return new SqliteStore(path, writer, Connect(path));
        }
        catch (Exception error) when (error is SqliteException or InvalidDataException)
        {
            writer?.Dispose();
            throw Explain(path, error);
        }
    }

    /// <summary>An open connection that lets go of the file when it is disposed.</summary>
    public static SqliteConnection Connect(string path)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false };
        var connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();
        return connection;
    }

    public async Task<Guid> SaveSweepAsync(SweepSource source)
    {
        Guid id = ProblemKey.Hash($"{source.Path}\0{source.Text}");
        await WriteAsync(db =>
            db.Execute("INSERT INTO sweeps VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", Bytes(id), source.Path, source.Text));
        return id;
    }

    public Task<SweepSource> LoadSweepAsync(Guid id) => ReadAsync(db => db
        .Query("SELECT path, source FROM sweeps WHERE id = $1", row => new SweepSource(row.GetString(0), row.GetString(1)), Bytes(id))
        .SingleOrDefault() ?? throw new StoreException($"{_path} has no sweep {id}."));

    public Task<IReadOnlyDictionary<ProblemKey, SimulationResult>> FindResultsAsync(IReadOnlyCollection<ProblemKey> keys) =>
        ReadAsync<IReadOnlyDictionary<ProblemKey, SimulationResult>>(db => db.Query(
            "SELECT key, data FROM results WHERE key IN (SELECT unhex(value) FROM json_each($1))",
            row => (new ProblemKey(new Guid((byte[])row[0], bigEndian: true)), Decode(StoredFormat.ReadResult, (byte[])row[1])),
            $"[{string.Join(',', keys.Select(key => $"\"{key.Value:N}\""))}]").ToDictionary());

    public Task SaveResultAsync(ProblemKey key, SimulationResult result) => WriteAsync(db => db.Execute(
        """
        INSERT INTO results VALUES ($1, $2, $3) ON CONFLICT DO UPDATE SET crashed = $2, data = $3 WHERE crashed;
        INSERT INTO recordings SELECT $1, $4 WHERE $4 NOT NULL ON CONFLICT DO NOTHING;
        DELETE FROM checkpoints WHERE key = $1;
        """,
        Bytes(key.Value), result.Crashed, StoredFormat.Write(result), (object?)StoredFormat.WriteRecordings(result) ?? DBNull.Value));

    public Task<Recording?[]> FindRecordingsAsync(ProblemKey key) => ReadAsync(db => db
        .Query("SELECT data FROM recordings WHERE key = $1", row => Decode(StoredFormat.ReadRecordings, (byte[])row[0]), Bytes(key.Value))
        .SingleOrDefault([]));

    public Task<Checkpoint?> FindCheckpointAsync(ProblemKey key) => ReadAsync(db => db
        .Query("SELECT data FROM checkpoints WHERE key = $1", row => StoredFormat.ReadCheckpoint((byte[])row[0]), Bytes(key.Value))
        .SingleOrDefault());

    public Task SaveCheckpointAsync(ProblemKey key, Checkpoint checkpoint) => WriteAsync(db => db.Execute(
        "REPLACE INTO checkpoints SELECT $1, $2 WHERE NOT EXISTS (SELECT 1 FROM results WHERE key = $1 AND NOT crashed)",
        Bytes(key.Value), StoredFormat.Write(checkpoint)));

    public Task SetCheckpointAsideAsync(ProblemKey key) => WriteAsync(db => db.Execute(
        """
        INSERT INTO unreadable_checkpoints SELECT key, data FROM checkpoints WHERE key = $1;
        DELETE FROM checkpoints WHERE key = $1;
        """,
        Bytes(key.Value)));

    public async ValueTask DisposeAsync()
    {
        // The last connection to close folds the log into the file, and leaves the store as that one file.
        lock (_reading)
        {
            _reader.Dispose();
        }

        await _writer.DisposeAsync();
    }

    private static byte[] Bytes(Guid id) => id.ToByteArray(bigEndian: true);

    private static StoreException Explain(string path, Exception error)
    {
        const string Untouched = "It has been left as it is. Move it away, or choose another folder with --out.";
        string explanation = error switch
        {
            SqliteException { SqliteErrorCode: raw.SQLITE_FULL } => "cannot be written: the disk is full. Make room on it.",
            SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB } => $"is damaged. {Untouched}",
            SqliteException => $"cannot be used ({error.Message.TrimEnd('.')}). Check the disk's free space, quota and permissions.",
            _ => $"{error.Message}. {Untouched}",
        };
        return new StoreException($"{path} {explanation}", error);
    }

    private T Decode<T>(Func<byte[], T> read, byte[] bytes)
    {
        try
        {
            return read(bytes);
        }
        catch (InvalidDataException error)
        {
            throw Explain(_path, new InvalidDataException($"holds a result that {error.Message}", error));
        }
    }

    // SQLite has no asynchronous reads, and a grain must not wait for a disk on its own scheduler.
    private Task<T> ReadAsync<T>(Func<SqliteConnection, T> read) => Task.Run(() =>
    {
        try
        {
            lock (_reading)
            {
                return read(_reader);
            }
        }
        catch (SqliteException error)
        {
            throw Explain(_path, error);
        }
    });

    private async Task WriteAsync(Action<SqliteConnection> write)
    {
        try
        {
            await _writer.CommitAsync(write);
        }
        catch (SqliteException error)
        {
            throw Explain(_path, error);
        }
    }
}
