using System.Data.Common;
using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sqlite;

/// <summary>One SQLite file, for the process that writes it.</summary>
internal sealed class SqliteDatabase : IDatabase
{
    private readonly SqliteConnection _writer;
    private readonly SqliteConnection _reader;
    private readonly GroupCommitter _committer;
    private readonly Dictionary<string, SqliteCommand> _prepared = [];
    private readonly Lock _reading = new();
    private readonly Lock _writing;

    private SqliteDatabase(string path, SqliteConnection writer, SqliteConnection reader, bool hasLog)
    {
        (Name, _writer, _reader) = (path, writer, reader);

        // Without a log a commit shuts reads out, and SQLite would make them sleep and try again.
        _writing = hasLog ? new Lock() : _reading;
        _committer = new GroupCommitter(Commit);
    }

    public string Name { get; }

    public string KeyList => JsonKeys.List;

    /// <summary>Opens a store's file, or creates it.</summary>
    /// <exception cref="StoreException">The file is damaged, foreign or from a newer version. It is left as it was.</exception>
    public static SqliteDatabase Open(string path)
    {
        SqliteConnection? writer = null;
        try
        {
            writer = Connect(path);
            bool hasLog = Journal.Choose(writer);
            Schema.Migrate(writer, Schema.Migrations);

            // Finished results wait for a slow reader, however long it takes, since giving up would lose them.
            writer.DefaultTimeout = hasLog ? writer.DefaultTimeout : 0;
            return new SqliteDatabase(path, writer, Connect(path), hasLog);
        }
        catch (Exception error) when (error is SqliteException or InvalidDataException)
        {
            writer?.Dispose();
            throw SqliteErrors.ForWriter(path, error);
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

    public object Pack(IEnumerable<ProblemKey> keys) => JsonKeys.Pack(keys);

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
            throw SqliteErrors.ForWriter(Name, error);
        }
    });

    public Task<int> WriteAsync(params Statement[] statements) => _committer.CommitAsync(statements);

    public async ValueTask DisposeAsync()
    {
        // The last connection to close removes the log, and leaves the store as one file.
        lock (_reading)
        {
            _reader.Dispose();
        }

        await _committer.DisposeAsync();
        Journal.Fold(_writer);
        _writer.Dispose();
    }

    private int[] Commit(Statement[] statements)
    {
        try
        {
            using Lock.Scope turn = _writing.EnterScope();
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
            throw SqliteErrors.ForWriter(Name, error);
        }
    }
}
