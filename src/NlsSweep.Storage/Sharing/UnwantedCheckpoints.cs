using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sharing;

/// <summary>Removes the checkpoints whose points belong to the current version of no sweep, whatever that version's state.</summary>
/// <remarks>
/// Finding a key's sweep means working out that sweep's points. So it remembers what it has found, and leaves alone a checkpoint that it
/// sees for the first time, which its result will mostly soon remove.
/// </remarks>
internal sealed class UnwantedCheckpoints(SweepStore store)
{
    private Dictionary<ProblemKey, Guid?> _wantedBy = [];

    /// <summary>How many points the latest look had to work out.</summary>
    public long PointsSeen { get; private set; }

    /// <returns>How many it removed.</returns>
    /// <inheritdoc cref="SweepKeys.StrikeOutAsync" path="/exception"/>
    public async Task<int> RemoveAsync()
    {
        PointsSeen = 0;
        List<ProblemKey> stored = await store.Database.QueryAsync(new("SELECT key FROM checkpoints"), row => row.Key);
        ProblemKey[] known = [.. stored.Where(_wantedBy.ContainsKey)];
        _wantedBy = stored.ToDictionary(key => key, _wantedBy.GetValueOrDefault);
        if (known is [])
        {
            return 0;
        }

        SweepCounter seen = await SweepCounter.ReadAsync(store.Database);
        List<StoredSweep> current = await store.Sweeps.ListAsync();

        // These are read after the states, since such a result may be what has just finished a sweep.
        HashSet<ProblemKey> crashed = [.. await store.Database.QueryAsync(
            new($"SELECT key FROM results WHERE key IN {store.Database.KeyList} AND crashed = 1", store.Database.Pack(known)),
            row => row.Key)];
        var keys = new SweepKeys(store, current);
        HashSet<ProblemKey> unwanted = [.. known.Where(key => !current.Exists(sweep => sweep.Id == _wantedBy[key] && MayWant(sweep, key)))];
        foreach (StoredSweep sweep in current.OrderBy(sweep => sweep.Points))
        {
            ProblemKey[] asked = [.. unwanted.Where(key => MayWant(sweep, key))];
            HashSet<ProblemKey> others = [.. asked];
            await keys.StrikeOutAsync(others, sweep, mayGoOn: sweep.State != SweepState.Done);
            PointsSeen = keys.PointsSeen;
            foreach (ProblemKey key in asked.Except(others))
            {
                _wantedBy[key] = sweep.Id;
                unwanted.Remove(key);
            }
        }

        return unwanted.Count > 0 && await seen.TryRemoveAsync(store.Database, ["checkpoints", "attempts"], store.Database.Pack(unwanted))
            ? unwanted.Count
            : 0;

        // Every point of a finished sweep has a result, and only one that is marked as crashed can still have use for a checkpoint.
        bool MayWant(StoredSweep sweep, ProblemKey key) => sweep.State != SweepState.Done || crashed.Contains(key);
    }
}
