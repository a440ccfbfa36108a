using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;

namespace NlsSweep.Dashboard.Serving;

/// <summary>What a dashboard looks at.</summary>
/// <param name="Store">The store.</param>
/// <param name="Silos">Gives the silos that work on it.</param>
/// <param name="CanSteer">Whether anything would act on a pause or a retry. Nothing does in a finished folder.</param>
internal sealed record Site(SweepStore Store, Func<Task<List<Member>>> Silos, bool CanSteer)
{
    public static Site ForCluster(SweepStore store) => new(store, new MembershipTable(store.Database).MembersAsync, CanSteer: true);
}
