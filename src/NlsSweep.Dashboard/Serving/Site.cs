using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;

namespace NlsSweep.Dashboard.Serving;

/// <summary>What a dashboard looks at.</summary>
/// <param name="Sweeps">The sweeps.</param>
/// <param name="Silos">Gives the silos that work on them.</param>
/// <param name="CanSteer">Whether anything would act on a pause or a retry. Nothing does in a finished folder.</param>
internal sealed record Site(ISweepCatalog Sweeps, Func<Task<List<Member>>> Silos, bool CanSteer)
{
    public static Site ForCluster(SweepStore store) =>
        new(new StoreCatalog(store), new MembershipTable(store.Database).MembersAsync, CanSteer: true);

    public static Site ForFolders(FolderCatalog folders) => new(folders, () => Task.FromResult<List<Member>>([]), CanSteer: false);
}
