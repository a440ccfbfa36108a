using System.Data.Common;
using System.Net.Sockets;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>A PostgreSQL database, which many processes share.</summary>
internal sealed class PostgresDatabase : IDatabase
{
    private readonly NpgsqlDataSource _source;
    private readonly GroupCommitter _committer;

    private PostgresDatabase(DatabaseUrl url, int connections)
    {
        (Name, _source) = (url.ToString(), new NpgsqlSlimDataSourceBuilder(url.ConnectionString(connections))
            .EnableTransportSecurity().EnableArrays().Build());
        _committer = new GroupCommitter(Commit);
    }

    public string Name { get; }

    public string KeyList => "(SELECT unnest($1) AS key)";

    /// <summary>Connects, and creates or migrates the tables.</summary>
    public static async Task<PostgresDatabase> OpenAsync(DatabaseUrl url, int connections = 3)
    {
        var database = new PostgresDatabase(url, connections);
        try
        {
            await using NpgsqlConnection connection = await database._source.OpenConnectionAsync();
            await PostgresSchema.MigrateAsync(connection, PostgresSchema.Migrations);
            return database;
        }
        catch (Exception error) when (IsFromDatabase(error) || error is InvalidDataException)
        {
            await database.DisposeAsync();
            throw database.Explain(error, opening: true);
        }
    }

    public object Pack(IEnumerable<ProblemKey> keys) => keys.Select(key => key.Value.ToByteArray(bigEndian: true)).ToArray();

    public async Task<List<T>> QueryAsync<T>(Statement query, Func<DbDataReader, T> read)
    {
        try
        {
            await using NpgsqlCommand command = _source.CreateCommand(query.Sql);
            command.Parameters.AddRange(Parameters(query));
            await using NpgsqlDataReader reader = await command.ExecuteReaderAsync().ConfigureAwait(false);
            List<T> rows = [];
            while (await reader.ReadAsync().ConfigureAwait(false))
            {
                rows.Add(read(reader));
            }

            return rows;
        }
        catch (Exception error) when (IsFromDatabase(error))
        {
            throw Explain(error, opening: false);
        }
    }

    public Task<int> WriteAsync(params Statement[] statements) => _committer.CommitAsync(statements);

    public async ValueTask DisposeAsync()
    {
        await _committer.DisposeAsync();
        await _source.DisposeAsync();
    }

    /// <summary>Npgsql throws the last two when a connection breaks at an awkward moment.</summary>
    private static bool IsFromDatabase(Exception error) => error
        is NpgsqlException or SocketException or TimeoutException or IOException or InvalidOperationException or NullReferenceException;

    private static NpgsqlParameter[] Parameters(Statement statement) =>
        Array.ConvertAll(statement.Values, value => new NpgsqlParameter { Value = value });

    /// <summary>A batch is one transaction and one round trip.</summary>
    private int[] Commit(Statement[] statements)
    {
        try
        {
            using NpgsqlBatch batch = _source.CreateBatch();
            foreach (Statement statement in statements)
            {
                var command = new NpgsqlBatchCommand(statement.Sql);
                command.Parameters.AddRange(Parameters(statement));
                batch.BatchCommands.Add(command);
            }

            batch.ExecuteNonQuery();
            return [.. batch.BatchCommands.Select<DbBatchCommand, int>(command => command.RecordsAffected)];
        }
        catch (Exception error) when (IsFromDatabase(error))
        {
            throw Explain(error, opening: false);
        }
    }

    /// <summary>Once a database has worked, an administrator can mend whatever goes wrong. At first, a refusal means a wrong URL.</summary>
    private StoreException Explain(Exception error, bool opening)
    {
        (string explanation, bool mayPass) = error switch
        {
            InvalidDataException => ($"{error.Message}. It has been left as it is.", false),
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => ("cannot be written: its disk is full. Make room on it.", true),
            PostgresException refusal => ($"says: {refusal.MessageText.TrimEnd('.')}.", refusal.IsTransient || !opening),
            NpgsqlException { IsTransient: false, InnerException: null } when opening => ($"cannot be used: {error.Message}", false),
            _ => ($"cannot be reached ({error.GetBaseException().Message.TrimEnd('.')}).", true),
        };
        return new StoreException($"{Name} {explanation}", error) { MayPass = mayPass };
    }
}
