using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;

namespace NlsSweep.Dashboard.Serving;

/// <summary>The sweeps of one store that silos work on: a cluster's, or that of the run which serves the dashboard.</summary>
internal sealed class StoreCatalog(SweepStore store) : ISweepCatalog
{
    public string? Trouble => store.Trouble;

    public async Task<(List<StoredSweep> Sweeps, List<(string Name, string Why)> Unreadable)> ListAsync() =>
        (await store.Sweeps.ListAsync(), []);

    public async Task<ServedSweep?> FindAsync(string name) =>
        (await store.Sweeps.ListAsync()).FindLast(sweep => sweep.Name == name) is { } found ? new(store, found) : null;

    public SweepStatus StatusOf(StoredSweep sweep, List<Member> silos) =>
        SweepStatus.Of(sweep, silos.Any(silo => silo.Numerics == sweep.Numerics));
}
