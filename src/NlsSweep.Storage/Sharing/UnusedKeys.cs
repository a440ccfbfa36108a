using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sharing;

/// <summary>The stored keys of some versions that are to go, less those of every version that stays.</summary>
/// <remarks>Only the first are held in memory, at about 50 bytes each. The points of the others pass by.</remarks>
internal sealed class UnusedKeys(SweepStore store)
{
    private readonly KeyedTables _tables = new(store.Database);
    private readonly HashSet<ProblemKey> _unused = [];
    private readonly List<ProblemKey[]> _batches = [];
    private readonly HashSet<(Guid Id, bool MayGoOn)> _spared = [];

    /// <summary>Adds what the store holds for these points of a version.</summary>
    public async Task AddAsync(IEnumerable<ProblemKey> keys)
    {
        foreach (ProblemKey[] batch in keys.Where(key => !_unused.Contains(key)).Chunk(KeyedTables.BatchSize))
        {
            HashSet<ProblemKey> stored = [.. await _tables.FindAsync(batch)];
            _batches.Add([.. batch.Where(key => stored.Contains(key) && _unused.Add(key))]);
        }
    }

    /// <summary>What <see cref="RemoveAsync"/> would remove if the versions of this name went too.</summary>
    /// <inheritdoc cref="SweepKeys.StrikeOutAsync" path="/exception"/>
    public async Task<Amount> MeasureAsync(string name)
    {
        await SpareOthersAsync(version => version.Name != name);
        Amount amount = default;
        foreach (ProblemKey[] batch in _batches.Select(StillUnused).Where(batch => batch is not []))
        {
            amount += await _tables.MeasureAsync(batch);
        }

        return amount;
    }

    /// <summary>Removes them a batch at a time, and looks at the sweeps again whenever those have changed.</summary>
    /// <remarks>It goes backwards, since a refined sweep's later points can only be found from the results of its earlier ones.</remarks>
    /// <inheritdoc cref="SweepKeys.StrikeOutAsync" path="/exception"/>
    public async Task<Amount> RemoveAsync()
    {
        SweepCounter seen = await SpareOthersAsync(_ => true);
        Amount removed = default;
        foreach (ProblemKey[] found in Enumerable.Reverse(_batches))
        {
            while (StillUnused(found) is [_, ..] batch)
            {
                Amount amount = await _tables.MeasureAsync(batch);
                if (await _tables.TryRemoveAsync(seen, batch))
                {
                    removed += amount;
                    _unused.ExceptWith(batch);
                }
                else
                {
                    seen = await SpareOthersAsync(_ => true);
                }
            }
        }

        return removed;
    }

    private ProblemKey[] StillUnused(ProblemKey[] batch) => Array.FindAll(batch, _unused.Contains);

    /// <returns>The counter, as it was before the versions were read.</returns>
    private async Task<SweepCounter> SpareOthersAsync(Predicate<StoredSweep> stays)
    {
        SweepCounter seen = await SweepCounter.ReadAsync(store.Database);
        List<StoredSweep> versions = await store.Sweeps.HistoryAsync();
        HashSet<Guid> current = [.. (await store.Sweeps.ListAsync()).Select(sweep => sweep.Id)];
        var keys = new SweepKeys(store, versions);

        // Small sweeps come first, since they may leave nothing to look for in the large.
        foreach (StoredSweep version in versions.Where(version => !version.IsDeleted && stays(version)).OrderBy(version => version.Points))
        {
            bool mayGoOn = current.Contains(version.Id) && version.State != SweepState.Done;
            if (!_spared.Contains((version.Id, true)) && _spared.Add((version.Id, mayGoOn)))
            {
                await keys.StrikeOutAsync(_unused, version, mayGoOn);
            }
        }

        return seen;
    }
}
