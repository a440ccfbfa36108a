using NlsSweep.Storage.Databases;

namespace NlsSweep.Storage.Postgres;

/// <summary>The room that the store's tables take on the server's disk.</summary>
internal static class PostgresDisk
{
    /// <summary>The bytes of each table, with its indices and the room that deleted rows have left in it.</summary>
    public static async Task<Dictionary<string, long>> BytesByTableAsync(IDatabase database) => (await database.QueryAsync(
        new(
            """
            SELECT relname::text, pg_total_relation_size(pg_class.oid) FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
            WHERE nspname = $1 AND relkind = 'r'
            """,
            PostgresSchema.Name),
        row => (row.GetString(0), row.GetInt64(1)))).ToDictionary();
}
