using NlsSweep.Storage.Databases;
using Npgsql;

namespace NlsSweep.Storage.Postgres;

/// <summary>The tables, in a schema of their own, and the way from any earlier version of them to this one.</summary>
internal static class PostgresSchema
{
    public const string Name = "nlssweep";

    /// <summary>
    /// The first statement of a transaction, which lets the others name tables without their schema. PostgreSQL passes over a schema
    /// that the role may not use, so it also names it outright. And it limits how long a client that has gone silent holds its locks.
    /// </summary>
    public const string Enter = $"""
        SELECT set_config('search_path', '{Name}', true), to_regclass('{Name}.migrations') IS NULL,
            set_config('idle_in_transaction_session_timeout', '10s', true)
        """;

    /// <summary>"NLSS", the advisory lock under which silos that start together take turns.</summary>
    private const int LockKey = 0x4E4C5353;

    /// <summary>
    /// A table that older releases can do without. It does not count as a migration, which would keep their silos from starting again
    /// while they still have sweeps to finish.
    /// </summary>
    private const string SweepVersions = """
        CREATE TABLE IF NOT EXISTS sweep_versions (
            id bytea PRIMARY KEY, sequence bigint NOT NULL, release text NOT NULL, oldest_numerics int NOT NULL, recomputes int NOT NULL)
        """;

    /// <summary>A store's version is the number of these that it has had. Add to the end, and never edit one.</summary>
    public static IReadOnlyList<string> Migrations { get; } =
    [
        """
        CREATE TABLE sweeps (
            id bytea PRIMARY KEY, name text NOT NULL, path text NOT NULL, source text NOT NULL, numerics int NOT NULL,
            points bigint NOT NULL, turn bigint NOT NULL, state text NOT NULL, epoch bigint NOT NULL, bookmark bytea, tables text NOT NULL);
        CREATE TABLE results (key bytea PRIMARY KEY, crashed int NOT NULL, data bytea NOT NULL);
        CREATE TABLE recordings (key bytea PRIMARY KEY, data bytea NOT NULL);
        CREATE TABLE checkpoints (key bytea PRIMARY KEY, seconds float8 NOT NULL, data bytea NOT NULL);
        CREATE TABLE unreadable_checkpoints (key bytea NOT NULL, data bytea NOT NULL);
        CREATE TABLE attempts (key bytea PRIMARY KEY, tries int NOT NULL, alone int NOT NULL);
        CREATE TABLE clusters (name text PRIMARY KEY, version int NOT NULL);
        CREATE TABLE silos (
            cluster text NOT NULL, address text NOT NULL, status text NOT NULL, entry text NOT NULL, alive timestamptz NOT NULL,
            heard timestamptz NOT NULL, slots int NOT NULL, authority text NOT NULL, PRIMARY KEY (cluster, address));
        """,
    ];

    /// <summary>Brings a new or older store up to date, wholly or not at all.</summary>
    /// <param name="connection">The database.</param>
    /// <param name="migrations">All that it should have had.</param>
    /// <param name="patience">The seconds for which a statement may go unanswered, or zero for no limit.</param>
    /// <exception cref="InvalidDataException">It is from a newer version.</exception>
    public static async Task MigrateAsync(NpgsqlConnection connection, IReadOnlyList<string> migrations, int patience = 0)
    {
        // A store that is up to date needs no lock and no right to write.
        if (await VersionAsync() == migrations.Count && await HasTableAsync(SharingTables.Last))
        {
            return;
        }

        await using NpgsqlTransaction transaction = await connection.BeginTransactionAsync();
        await ScalarAsync(Enter);
        await ScalarAsync($"SELECT pg_advisory_xact_lock({LockKey})");
        if (await ScalarAsync($"SELECT 1 FROM pg_namespace WHERE nspname = '{Name}'") is null)
        {
            await ScalarAsync($"CREATE SCHEMA {Name}");
        }

        await ScalarAsync("CREATE TABLE IF NOT EXISTS migrations (version int PRIMARY KEY)");
        for (int version = await VersionAsync(); version < migrations.Count; version++)
        {
            await ScalarAsync($"{migrations[version]}; INSERT INTO migrations VALUES ({version + 1})");
        }

        await ScalarAsync(SweepVersions);
        await ScalarAsync(SharingTables.Create);
        await transaction.CommitAsync();

        async Task<bool> HasTableAsync(string table) =>
            await ScalarAsync($"SELECT 1 FROM pg_tables WHERE schemaname = '{Name}' AND tablename = '{table}'") is not null;

        async Task<int> VersionAsync()
        {
            bool exists = await HasTableAsync("migrations");
            int version = exists ? (int)(await ScalarAsync($"SELECT coalesce(max(version), 0) FROM {Name}.migrations"))! : 0;
            return version <= migrations.Count ? version : throw new InvalidDataException("was written by a newer version of NlsSweep");
        }

        async Task<object?> ScalarAsync(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = patience };
            return await command.ExecuteScalarAsync();
        }
    }
}
