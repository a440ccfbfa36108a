using System.Data.Common;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>A PostgreSQL database, which many processes share.</summary>
/// <remarks>
/// Each call is one transaction that sets all that it needs, so a pooler may give it any of its connections. A call that gets no
/// answer is made again with more patience, and on a new connection if the old one is silent.
/// </remarks>
internal sealed class PostgresDatabase : IDatabase
{
    /// <summary>"NLSS", the class of the advisory locks by which a writing transaction can be found.</summary>
    private const int Writers = 0x4E4C5353;

    /// <summary>
    /// A write that was cut off half way keeps its rows locked until the server notices, which can take hours. This ends the
    /// caller's own, and those of any silo that has stopped sending, as when its machine has died.
    /// </summary>
    private static readonly string EndOrphans = $"""
        SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE locktype = 'advisory' AND classid = {Writers} AND objsubid = 2 AND usename = current_user AND datname = current_database()
            AND (objid::int = $1 OR wait_event = 'ClientRead' AND query_start < now() - interval '15 seconds')
        """;

    /// <summary>
    /// A commit waits for a synchronous standby only if it has logged something, and a write that is repeated may change nothing.
    /// The standby's word for this empty message covers all that was logged before it.
    /// </summary>
    private static readonly Statement LogSomething = new("SELECT pg_logical_emit_message(true, 'nlssweep', '')");

    /// <summary>The seconds for which each try may move no byte. A slow statement thus wastes at most 1.5 times its own time.</summary>
    private static readonly int[] Patience = [4, 12, 36, 108, 324];

    private readonly int _writer = Random.Shared.Next();
    private readonly ConnectionPool _pool;
    private readonly GroupCommitter _committer;
    private readonly Action<string>? _tell;
    private int _silentCalls;

    // Whether the last commit may stand on the primary alone. Only the committer's thread uses it.
    private bool _isUnconfirmed;

    private PostgresDatabase(DatabaseUrl url, int connections, Action<string>? tell)
    {
        (Name, _pool, _tell) = (url.ToString(), new ConnectionPool(url, connections), tell);
        _committer = new GroupCommitter(statements =>
            CallAsync((connection, patience) => CommitAsync(connection, statements, patience)).GetAwaiter().GetResult());
    }

    public string Name { get; }

    public string KeyList => "(SELECT unnest($1) AS key)";

    /// <summary>Whether a call has found its connection silent, and has had no answer since.</summary>
    public bool IsSilent => _silentCalls > 0;

    /// <summary>Connects, and creates or migrates the tables.</summary>
    /// <param name="url">The database.</param>
    /// <param name="connections">The most that it may hold at once.</param>
    /// <param name="tell">Hears of each connection that is given up as silent, and of a standby that keeps a commit waiting.</param>
    public static async Task<PostgresDatabase> OpenAsync(DatabaseUrl url, int connections = 3, Action<string>? tell = null)
    {
        var database = new PostgresDatabase(url, connections, tell);
        try
        {
            return await database.CallAsync(
                async (connection, patience) =>
                {
                    await PostgresSchema.MigrateAsync(connection, PostgresSchema.Migrations, patience);
                    return database;
                },
                opening: true);
        }
        catch (StoreException)
        {
            await database.DisposeAsync();
            throw;
        }
    }

    public object Pack(IEnumerable<ProblemKey> keys) => keys.Select(key => key.Value.ToByteArray(bigEndian: true)).ToArray();

    public Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read) => CallAsync(async (connection, patience) =>
    {
        await using NpgsqlBatch batch = Batch(connection, patience, [new(PostgresSchema.Enter), query]);
        await using NpgsqlDataReader reader = await batch.ExecuteReaderAsync().ConfigureAwait(false);
        await reader.NextResultAsync().ConfigureAwait(false);
        List<T> rows = [];
        while (await reader.ReadAsync().ConfigureAwait(false))
        {
            rows.Add(read(reader));
        }

        return rows;
    });

    public Task<int> WriteAsync(params Statement[] statements) => _committer.CommitAsync(statements);

    public async ValueTask DisposeAsync()
    {
        await _committer.DisposeAsync();
        _pool.Dispose();
    }

    /// <summary>A batch is one round trip, and one transaction unless it begins a longer one.</summary>
    private static NpgsqlBatch Batch(NpgsqlConnection connection, int patience, Statement[] statements)
    {
        var batch = new NpgsqlBatch(connection) { Timeout = patience };
        foreach (Statement statement in statements)
        {
            var command = new NpgsqlBatchCommand(statement.Sql);
            command.Parameters.AddRange(Array.ConvertAll(statement.Values, value => new NpgsqlParameter { Value = value }));
            batch.BatchCommands.Add(command);
        }

        return batch;
    }

    private static async Task<int[]> RunAsync(NpgsqlConnection connection, int patience, params Statement[] statements)
    {
        await using NpgsqlBatch batch = Batch(connection, patience, statements);
        await batch.ExecuteNonQueryAsync();
        return [.. batch.BatchCommands.Select<DbBatchCommand, int>(command => command.RecordsAffected)];
    }

    /// <summary>
    /// Whether a synchronous standby, if there is one, has confirmed the commit. When the wait for it is cancelled, PostgreSQL
    /// reports success and only warns, although a failover would lose the write.
    /// </summary>
    private static async Task<bool> CommitWithStandbyAsync(NpgsqlConnection connection, int patience)
    {
        bool isConfirmed = true;
        connection.Notice += (_, warning) => isConfirmed &= warning.Notice.Routine != "SyncRepWaitForLSN";
        await RunAsync(connection, patience, new Statement("COMMIT"));
        return isConfirmed;
    }

    /// <summary>
    /// COMMIT is sent only once the statements are answered. Otherwise a write that was given up could be delivered after later ones,
    /// and undo them.
    /// </summary>
    private async Task<int[]> CommitAsync(NpgsqlConnection connection, Statement[] statements, int patience)
    {
        if (patience > Patience[0])
        {
            try
            {
                await RunAsync(connection, patience, new Statement(EndOrphans, _writer));
            }
            catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.InsufficientPrivilege)
            {
                // The write may still get through, once the server has ended them itself.
            }
        }

        Statement enter = new($"{PostgresSchema.Enter}, pg_advisory_xact_lock_shared({Writers}, $1)", _writer);
        Statement[] opening = _isUnconfirmed ? [new("BEGIN"), enter, LogSomething] : [new("BEGIN"), enter];
        int[] changed = await RunAsync(connection, patience, [.. opening, .. statements]);
        _isUnconfirmed = true;
        if (!await CommitWithStandbyAsync(connection, patience))
        {
            _tell?.Invoke($"The synchronous standby of {Name} has not confirmed a commit in {patience} s. Waiting for it.");
            throw new UnansweredException(isSilent: false, new TimeoutException("its synchronous standby does not answer"));
        }

        _isUnconfirmed = false;
        return changed[opening.Length..];
    }

    private async Task<T> CallAsync<T>(Func<NpgsqlConnection, int, Task<T>> call, bool opening = false)
    {
        int silences = 0;
        try
        {
            for (int tries = 0; ; tries++)
            {
                int patience = Patience[tries];
                try
                {
                    return await _pool.UseAsync(connection => call(connection, patience)).ConfigureAwait(false);
                }
                catch (UnansweredException error) when (patience < Patience[^1])
                {
                    if (error.IsSilent)
                    {
                        silences++;
                        Interlocked.Increment(ref _silentCalls);
                        _tell?.Invoke($"A connection to {Name} has been silent for {patience} s, and is replaced.");
                    }
                }
            }
        }
        catch (Exception error)
            when (PostgresErrors.IsFromDatabase(error) || (opening && error is InvalidDataException or ArgumentException))
        {
            throw PostgresErrors.Explain(Name, error, opening);
        }
        finally
        {
            Interlocked.Add(ref _silentCalls, -silences);
        }
    }
}
