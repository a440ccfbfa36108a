using System.Collections.Concurrent;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Files;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Coordination;

/// <summary>A silo's plans, each read once from the store. With them a message names a problem by a sweep and an index.</summary>
internal sealed class PlanCatalog(ISweepStore store)
{
    private readonly ConcurrentDictionary<Guid, SweepPlan> _plans = [];

    public async ValueTask<SweepPlan> GetAsync(Guid sweep)
    {
        if (_plans.TryGetValue(sweep, out SweepPlan? known))
        {
            return known;
        }

        (SweepPlan? plan, IReadOnlyList<string> messages) = SweepReader.Read(await store.LoadSweepAsync(sweep));
        return _plans.GetOrAdd(sweep, plan ?? throw new StoreException($"The stored sweep cannot be read. {messages[0]}"));
    }
}
