using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Storage;

/// <summary>The results in a store, by their problems' keys. They belong to no one sweep.</summary>
internal sealed class ResultTable(IDatabase database)
{
    /// <summary>The results of those keys that have one, without their recordings.</summary>
    public async Task<Dictionary<ProblemKey, SimulationResult>> FindAsync(IEnumerable<ProblemKey> keys) => (await database.QueryAsync(
        new($"SELECT key, data FROM results WHERE key IN {database.KeyList}", database.Pack(keys)),
        row => (row.Key, Decode<SimulationResult>((byte[])row[1])))).ToDictionary();

    /// <summary>The recording of each soliton of a result, or nothing if it has none.</summary>
    public async Task<Recording?[]> FindRecordingsAsync(ProblemKey key) =>
        (await database.QueryAsync(
            new("SELECT data FROM recordings WHERE key = $1", key.Bytes), row => Decode<Recording?[]>((byte[])row[0])))
        .SingleOrDefault([]);

    /// <summary>
    /// Saves a result and removes its checkpoint, in one step. The first result stands, unless it was a crash, so an attempt that
    /// was given up for dead can do no harm by finishing late.
    /// </summary>
    public Task SaveAsync(ProblemKey key, SimulationResult result, Recording?[]? recordings = null)
    {
        byte[] id = key.Bytes;
        byte[]? recorded = StoredFormat.WriteRecordings(recordings ?? result.Recordings());
        return database.WriteAsync(
        [
            new(
                "INSERT INTO results VALUES ($1, $2, $3) ON CONFLICT (key) DO UPDATE SET crashed = $2, data = $3 WHERE results.crashed = 1",
                id, result.Crashed ? 1 : 0, StoredFormat.Write(result)),
            .. recorded is null ? [] : (Statement[])[new("INSERT INTO recordings VALUES ($1, $2) ON CONFLICT DO NOTHING", id, recorded)],
            new("DELETE FROM checkpoints WHERE key = $1", id),
            new("DELETE FROM attempts WHERE key = $1", id),
        ]);
    }

    /// <summary>Removes results, so that their points are computed again.</summary>
    public Task ForgetAsync(IEnumerable<ProblemKey> keys)
    {
        object list = database.Pack(keys);
        return database.WriteAsync(
            new($"DELETE FROM results WHERE key IN {database.KeyList}", list),
            new($"DELETE FROM recordings WHERE key IN {database.KeyList}", list));
    }

    private T Decode<T>(byte[] bytes)
    {
        try
        {
            return StoredFormat.Read<T>(bytes);
        }
        catch (InvalidDataException error)
        {
            throw new StoreException($"{database.Name} holds a result that {error.Message}. It has been left as it is.", error);
        }
    }
}
