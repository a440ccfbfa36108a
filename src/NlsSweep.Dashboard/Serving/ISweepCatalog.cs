using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Dashboard.Serving;

/// <summary>The sweeps that a dashboard serves, by the names in its links.</summary>
internal interface ISweepCatalog
{
    /// <summary>Why nothing can be read just now, or null if it can.</summary>
    string? Trouble { get; }

    /// <returns>The sweeps, and the places that should hold one but cannot be read.</returns>
    Task<(List<StoredSweep> Sweeps, List<(string Name, string Why)> Unreadable)> ListAsync();

    /// <exception cref="StoreException">Its store cannot be read.</exception>
    Task<ServedSweep?> FindAsync(string name);

    SweepStatus StatusOf(StoredSweep sweep, List<Member> silos);
}
