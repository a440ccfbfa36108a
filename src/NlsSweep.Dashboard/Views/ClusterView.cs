using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Storage;

namespace NlsSweep.Dashboard.Views;

/// <summary>The silos, and what a step has cost in all the sweeps.</summary>
internal sealed record ClusterView(ClusterView.SiloView[] Silos, IReadOnlyList<string> Phases, StepCost[] Costs)
{
    public static ClusterView Of(IReadOnlyList<Member> silos, IReadOnlyList<StoredSweep> sweeps)
    {
        SweepProgress[] all = [.. sweeps.Select(sweep => Bookmark.Of(sweep).Progress)];
        return new ClusterView(
            [.. silos.Select(
                silo => new SiloView(silo.Host, $"{silo.Address}", silo.Slots, Math.Min(silo.Slots, Busy(silo)), silo.Numerics))],
            StepMeter.Phases,
            StepCost.Sum(all.SelectMany(progress => progress.Costs)));

        int Busy(Member silo) =>
            all.Where(progress => progress.State == SweepState.Running).Sum(progress => progress.Busy.GetValueOrDefault($"{silo.Address}"));
    }

    internal sealed record SiloView(string Host, string Address, int Slots, int Busy, int Numerics);
}
