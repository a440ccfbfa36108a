using System.Data.Common;
using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using SQLitePCL;

namespace NlsSweep.Storage.Sqlite;

/// <summary>One SQLite file. Its write-ahead log lets reads go on while a commit waits for the disk.</summary>
internal sealed class SqliteDatabase : IDatabase
{
    private readonly SqliteConnection _writer;
    private readonly SqliteConnection _reader;
    private readonly GroupCommitter _committer;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private readonly Lock _reading = new();

    private SqliteDatabase(string path, SqliteConnection writer, SqliteConnection reader)
    {
        (Name, _writer, _reader) = (path, writer, reader);
        _committer = new GroupCommitter(Commit);
    }

    public string Name { get; }

    public string KeyList => "(SELECT unhex(value) AS key FROM json_each($1))";

    /// <summary>Opens a store's file, or creates it.</summary>
    /// <exception cref="StoreException">The file is damaged, foreign or from a newer version. It is left as it was.</exception>
    public static SqliteDatabase Open(string path)
    {
        SqliteConnection? writer = null;
        try
        {
            writer = Connect(path);
            Schema.Migrate(writer, Schema.Migrations);
            return new SqliteDatabase(path, writer, Connect(path));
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

    public object Pack(IEnumerable<ProblemKey> keys) => $"[{string.Join(',', keys.Select(key => $"\"{key.Value:N}\""))}]";

    // SQLite has no asynchronous reads, and a grain must not wait for a disk on its own scheduler.
    public Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read) => Task.Run(() =>
    {
        try
        {
            lock (_reading)
            {
                return _reader.Query(query.Sql, read, query.Values);
            }
        }
        catch (SqliteException error)
        {
            throw Explain(Name, error);
        }
    });

    public Task<int> WriteAsync(params Statement[] statements) => _committer.CommitAsync(statements);

    public async ValueTask DisposeAsync()
    {
        // The last connection to close folds the log into the file, and leaves the store as that one file.
        lock (_reading)
        {
            _reader.Dispose();
        }

        await _committer.DisposeAsync();
        _writer.Dispose();
    }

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

    private int[] Commit(Statement[] statements)
    {
        try
        {
            using SqliteTransaction transaction = _writer.BeginTransaction();
            int[] changed = Array.ConvertAll(statements, statement =>
            {
                if (!_prepared.TryGetValue(statement.Sql, out SqliteCommand? command))
                {
                    _prepared[statement.Sql] = command = _writer.Command(statement.Sql, statement.Values);
                }

                command.Transaction = transaction;
                for (int j = 0; j < statement.Values.Length; j++)
                {
                    command.Parameters[j].Value = statement.Values[j];
                }

                return command.ExecuteNonQuery();
            });
            transaction.Commit();
            return changed;
        }
        catch (SqliteException error)
        {
            throw Explain(Name, error);
        }
    }
}
