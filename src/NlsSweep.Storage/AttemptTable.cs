using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage;

/// <summary>What a store holds of simulations without a result: their checkpoints, and how often each was begun in vain.</summary>
/// <remarks>
/// A try is noted before it begins, since a simulation that crashes its silo leaves nobody to note it afterwards. A checkpoint,
/// a result or an orderly stop strikes the tries off.
/// </remarks>
internal sealed class AttemptTable(IDatabase database)
{
    /// <summary>Notes another try of each.</summary>
    /// <returns>The tries of each since it last got anywhere, this one included.</returns>
    public async Task<Dictionary<ProblemKey, int>> BeginAsync(IEnumerable<ProblemKey> keys)
    {
        object list = database.Pack(keys);
        await database.WriteAsync(new Statement(
            $"INSERT INTO attempts SELECT key, 1, 0 FROM {database.KeyList} AS new WHERE true "
            + "ON CONFLICT (key) DO UPDATE SET tries = attempts.tries + 1",
            list));
        return (await database.QueryAsync(
            new($"SELECT key, tries FROM attempts WHERE key IN {database.KeyList}", list),
            row => (row.Key, row.GetInt32(1)))).ToDictionary();
    }

    /// <summary>Notes a try with a whole silo to itself.</summary>
    /// <returns>How many of those it has had, this one included.</returns>
    public async Task<int> BeginAloneAsync(ProblemKey key)
    {
        // Read first, so that a write which is repeated after an outage counts once.
        int tries =
            1 + (await database.QueryAsync(new("SELECT alone FROM attempts WHERE key = $1", key.Bytes), row => row.GetInt32(0))).Sum();
        await database.WriteAsync(new Statement("UPDATE attempts SET alone = $2 WHERE key = $1", key.Bytes, tries));
        return tries;
    }

    public Task ClearTriesAsync(ProblemKey key) => database.WriteAsync(new Statement("DELETE FROM attempts WHERE key = $1", key.Bytes));

    public async Task<HashSet<ProblemKey>> WithCheckpointsAsync(IEnumerable<ProblemKey> keys) =>
        [.. await database.QueryAsync(
            new($"SELECT key FROM checkpoints WHERE key IN {database.KeyList}", database.Pack(keys)), row => row.Key)];

    /// <exception cref="InvalidDataException">The checkpoint is damaged or from another version.</exception>
    public async Task<Checkpoint?> FindCheckpointAsync(ProblemKey key) =>
        (await database.QueryAsync(new("SELECT data FROM checkpoints WHERE key = $1", key.Bytes), row => (byte[])row[0])) is [var bytes]
            ? await Task.Run(() => StoredFormat.ReadCheckpoint(bytes))
            : null;

    /// <summary>
    /// Saves a checkpoint, unless the simulation has a result or a later checkpoint. That fences off an attempt that was given up
    /// for dead and has woken.
    /// </summary>
    public async Task SaveCheckpointAsync(ProblemKey key, Checkpoint checkpoint) => await database.WriteAsync(
        new(
            """
            INSERT INTO checkpoints SELECT $1, $2, $3 WHERE NOT EXISTS (SELECT 1 FROM results WHERE key = $1 AND crashed = 0)
            ON CONFLICT (key) DO UPDATE SET seconds = $2, data = $3 WHERE checkpoints.seconds < $2
            """,
            key.Bytes, checkpoint.CpuSeconds, await Task.Run(() => StoredFormat.Write(checkpoint))),
        new("UPDATE attempts SET tries = 1, alone = 0 WHERE key = $1", key.Bytes));

    /// <summary>Moves an unreadable checkpoint out of the way, without destroying it.</summary>
    public Task SetCheckpointAsideAsync(ProblemKey key) => database.WriteAsync(
        new("INSERT INTO unreadable_checkpoints SELECT key, data FROM checkpoints WHERE key = $1", key.Bytes),
        new("DELETE FROM checkpoints WHERE key = $1", key.Bytes));

    /// <summary>Removes what a second attempt wrote in the very moment that the first one's result was committed.</summary>
    public Task RemoveLeftoversAsync() => database.WriteAsync(
    [
        .. from table in (string[])["checkpoints", "attempts"]
           select new Statement($"DELETE FROM {table} WHERE EXISTS (SELECT 1 FROM results WHERE key = {table}.key AND crashed = 0)"),
    ]);
}
