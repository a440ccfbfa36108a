using NlsSweep.Storage.Databases;

namespace NlsSweep.Storage;

/// <summary>Counts the changes to a store's sweeps, so that nothing is removed by a list of them that is out of date.</summary>
/// <remarks>
/// Its one row is also a lock. A write that adds a sweep and a write that removes results both begin with that row, so the second sees
/// all that the first has done. Older releases do not count, but each sweep that they add takes a turn.
/// </remarks>
/// <param name="Changes">How often a version has been added, rewound or deleted.</param>
/// <param name="LastTurn">The latest turn that a stored version has.</param>
internal sealed record SweepCounter(long Changes, long LastTurn)
{
    /// <summary>The turn that the latest deletion took. Turns up to it are not given out again, although their versions are gone.</summary>
    public const string SpentTurn = "(SELECT coalesce(max(spent_turn), 0) FROM sweep_counter)";

    public const string NextTurn = $"(SELECT max(turn) + 1 FROM (SELECT turn FROM sweeps UNION ALL SELECT {SpentTurn}) AS taken)";

    private const string Now = "(SELECT coalesce(max(changes), 0) FROM sweep_counter), (SELECT coalesce(max(turn), 0) FROM sweeps)";

    /// <summary>Begins each write after which the sweeps may use results that they did not use before.</summary>
    public static Statement Count { get; } = Add(1);

    public static async Task<SweepCounter> ReadAsync(IDatabase database) =>
        (await database.QueryAsync(new($"SELECT {Now}"), row => new SweepCounter(row.GetInt64(0), row.GetInt64(1))))[0];

    /// <summary>Removes the rows with these keys from some tables, unless the sweeps have changed since this was read.</summary>
    /// <returns>Whether they were unchanged.</returns>
    public async Task<bool> TryRemoveAsync(IDatabase database, IEnumerable<string> tables, object keyList) => await database.WriteAsync(
    [
        Add(0),
        .. from table in tables
           select new Statement($"DELETE FROM {table} WHERE key IN {database.KeyList} AND ({Now}) = ($2, $3)", keyList, Changes, LastTurn),
        new($"UPDATE sweep_counter SET changes = changes WHERE ({Now}) = ($1, $2)", Changes, LastTurn),
    ]) > 0;

    private static Statement Add(int changes) =>
        new("INSERT INTO sweep_counter VALUES (0, $1, 0) ON CONFLICT (id) DO UPDATE SET changes = sweep_counter.changes + $1", changes);
}
