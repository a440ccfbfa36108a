using NlsSweep.Storage.Databases;

namespace NlsSweep.Storage.Sharing;

/// <summary>The first and the last step of a deletion.</summary>
/// <remarks>
/// In between, the versions stay in the store, cancelled and under a name that no file can have. So silos of any release let go of them
/// as of any cancelled sweep, the name is free at once, and a deletion that was cut short still knows what it has to free.
/// </remarks>
internal sealed class DeletedSweeps(SweepStore store)
{
    /// <summary>The versions whose results have yet to be freed.</summary>
    public async Task<List<StoredSweep>> ListAsync() => await store.Database.QueryAsync(
        new($"SELECT 1 FROM sweeps WHERE {StoredSweep.IsDeletedRow} LIMIT 1"), _ => true) is []
        ? []
        : (await store.Sweeps.HistoryAsync()).FindAll(version => version.IsDeleted);

    /// <summary>Takes every version of a name out of use, in one step.</summary>
    public Task MarkAsync(string name) => store.Database.WriteAsync(
        SweepCounter.Count,
        new($"UPDATE sweep_counter SET spent_turn = {SweepCounter.NextTurn}"),
        new("UPDATE sweeps SET name = $2 WHERE name = $1", name, StoredSweep.DeletedPrefix + name),
        new($"UPDATE sweeps SET state = 'Cancelled' WHERE {StoredSweep.IsDeletedRow} AND state <> 'Done'"),
        new("DELETE FROM sweep_owners WHERE name = $1", name));

    public Task RemoveAsync(IEnumerable<StoredSweep> versions) => store.Database.WriteAsync(
    [
        SweepCounter.Count,
        .. from version in versions
           from table in (string[])["sweeps", "sweep_versions"]
           select new Statement($"DELETE FROM {table} WHERE id = $1", SweepTable.Bytes(version.Id)),
    ]);
}
