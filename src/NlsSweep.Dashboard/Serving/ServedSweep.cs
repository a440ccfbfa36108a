using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Dashboard.Serving;

/// <summary>A sweep under the name that the dashboard gives it, and the store that holds it.</summary>
internal sealed record ServedSweep(SweepStore Store, StoredSweep Sweep)
{
    public ValueTask<SweepPlan> PlanAsync() => Store.Sweeps.PlanAsync(Sweep.Id);
}
