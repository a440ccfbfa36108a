using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sharing;

/// <summary>All the tables whose rows belong to a problem's key, taken together.</summary>
internal sealed class KeyedTables(IDatabase database)
{
    /// <summary>So many keys go into one statement. Submissions wait while a batch is removed.</summary>
    public const int BatchSize = 2048;

    private static readonly string[] WithData = ["results", "recordings", "checkpoints", "unreadable_checkpoints"];
    private static readonly string[] All = [.. WithData, "attempts"];

    /// <summary>Those of these keys that any table has.</summary>
    public Task<List<ProblemKey>> FindAsync(ProblemKey[] keys) => database.QueryAsync(
        new(string.Join(" UNION ", All.Select(table => $"SELECT key FROM {table} WHERE key IN {database.KeyList}")), database.Pack(keys)),
        row => row.Key);

    public async Task<Amount> MeasureAsync(ProblemKey[] keys)
    {
        IEnumerable<string> sums = WithData.Select((table, place) =>
            $"SELECT {place}, count(*), coalesce(sum(length(data)), 0) FROM {table} WHERE key IN {database.KeyList}");
        List<(long Rows, long Bytes)> found = await database.QueryAsync(
            new($"{string.Join(" UNION ALL ", sums)} ORDER BY 1", database.Pack(keys)), row => (row.GetInt64(1), row.GetInt64(2)));
        return new Amount(found[0].Rows, found[1].Rows, found[2].Rows + found[3].Rows, found.Sum(table => table.Bytes));
    }

    /// <inheritdoc cref="SweepCounter.TryRemoveAsync"/>
    public Task<bool> TryRemoveAsync(SweepCounter seen, ProblemKey[] keys) => seen.TryRemoveAsync(database, All, database.Pack(keys));
}
