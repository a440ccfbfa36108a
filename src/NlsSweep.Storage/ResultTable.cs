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
        row => (row.Key, Decode(StoredFormat.ReadResult, (byte[])row[1])))).ToDictionary();

    /// <summary>
    /// The result that each of these points has in this version of its sweep, by the point's key. Of several it is the one of the newest
    /// numerics, unless a later version computed that one: recomputing must not change the rows of the versions before it.
    /// </summary>
    public async Task<Dictionary<ProblemKey, SimulationResult>> FindAsync(SweepPlan plan, IEnumerable<Point.Valid> points)
    {
        Point.Valid[] open = [.. points.DistinctBy(point => point.Key)];
        Dictionary<ProblemKey, SimulationResult> chosen = [];
        foreach (int numerics in plan.KeepsOlderResults ? plan.OlderNumerics.Prepend(plan.Numerics) : [plan.Numerics])
        {
            open = Array.FindAll(open, point => !(chosen.GetValueOrDefault(point.Key)?.Sequence <= plan.Version.Sequence));
            ProblemKey[] keys = Array.ConvertAll(open, point => numerics == plan.Numerics ? point.Key : point.KeyIn(numerics));
            Dictionary<ProblemKey, SimulationResult> found = keys is [] ? [] : await FindAsync(keys);
            foreach ((Point.Valid point, ProblemKey key) in open.Zip(keys))
            {
                if (found.TryGetValue(key, out SimulationResult? result) && result.Settles(point))
                {
                    chosen[point.Key] = result with { Numerics = numerics };
                }
            }
        }

        return chosen;
    }

    /// <summary>The recording of each soliton of a point's result, or nothing if it has none.</summary>
    public async Task<Recording?[]> FindRecordingsAsync(Point.Valid point, SimulationResult result) =>
        (await database.QueryAsync(
            new("SELECT data FROM recordings WHERE key = $1", point.KeyIn(result.Numerics).Bytes),
            row => Decode(StoredFormat.ReadRecordings, (byte[])row[0])))
        .SingleOrDefault([]);

    /// <summary>
    /// Saves a result and removes its checkpoint, unless it may go on, in one step. The first result stands, unless it was a crash, so an
    /// attempt that was given up for dead can do no harm by finishing late.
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
            .. result.RanOutOfTime ? [] : (Statement[])[new("DELETE FROM checkpoints WHERE key = $1", id)],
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

    private T Decode<T>(Func<byte[], T> read, byte[] bytes)
    {
        try
        {
            return read(bytes);
        }
        catch (InvalidDataException error)
        {
            throw new StoreException($"{database.Name} holds a result that {error.Message}. It has been left as it is.", error);
        }
    }
}
