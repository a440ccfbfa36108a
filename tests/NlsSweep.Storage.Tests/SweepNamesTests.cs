using NlsSweep.Physics.Simulations;
using NlsSweep.Storage.Sharing;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Tests;

public sealed class SweepNamesTests(SharedPostgres postgres) : IClassFixture<SharedPostgres>
{
    private static readonly SweepPlan Kick = Yaml.Plan("initial: {omega0: 1}");
    private static readonly SweepPlan Edited = Yaml.Plan("initial: {omega0: 2}");
    private static readonly Owner Alice = new("alice", "/home/alice/kick.yaml", "kick.yaml");
    private static readonly Owner Bob = Alice with { User = "bob" };

    [Fact]
    public async Task EachOwnerKeepsANameThroughEditsAndTakeovers()
    {
        await using SweepStore store = await postgres.OpenEmptyAsync();
        Owner[] owners =
            [Alice, Bob, new("alice", "/scratch/kick.yaml", ""), new("bob", "/scratch/kick.yaml", ""), Bob with { User = "o'\e/" }];
        string[] names = ["kick", "kick@bob", "kick-2", "kick@bob-2", "kick@o---"];

        Assert.Equal(names, await SubmitEachAsync(Kick));
        Assert.All(await store.Sweeps.HistoryAsync(), version => Assert.Equal(SweepState.Running, version.State));
        Assert.True(await store.Sweeps.ContinueAsync((await store.Sweeps.ListAsync())[1], NumericsVersion.Current + 1, []));
        await using SweepStore other = await postgres.OpenAsync();
        Assert.Equal("kick@bob", (await other.Sweeps.PlanAsync((await store.Sweeps.ListAsync())[^1].Id)).Name);
        Assert.Equal(names, await SubmitEachAsync(Edited));
        Assert.Equal("kick", await SubmitAsync(store, Kick, Alice with { File = "/mounted/elsewhere/alice/kick.yaml" }));

        ValueTask<string[]> SubmitEachAsync(SweepPlan plan) => owners.ToAsyncEnumerable()
            .Select(async (owner, _, _) => await SubmitAsync(store, plan, owner)).ToArrayAsync(TestContext.Current.CancellationToken);
    }

    [Fact]
    public async Task SubmissionsAtOneMomentLeaveEachOwnerOneRunningSweep()
    {
        await (await postgres.OpenEmptyAsync()).DisposeAsync();
        SweepStore[] stores = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => postgres.OpenAsync()));

        string[] names = await Task.WhenAll(stores.Select((store, j) =>
            Task.Run(() => SubmitAsync(store, j < 6 ? Kick : Edited, Alice with { User = $"user{j % 6}" }))));

        Assert.Equal(names[..6], names[6..]);
        List<StoredSweep> running = (await stores[0].Sweeps.HistoryAsync()).FindAll(version => version.State == SweepState.Running);
        Assert.Equal(names[..6].Distinct().Order(), running.Select(version => version.Name).Order());
        Assert.Equal(6, running.Count);
        await Task.WhenAll(stores.Select(store => store.DisposeAsync().AsTask()));
    }

    [Theory]
    [InlineData("kick.yaml", false, false, "kick@alice", true)]
    [InlineData("kick.yaml", false, true, "kick", false)]
    [InlineData("/home/alice/kick.yaml", false, false, "kick", true)]
    [InlineData("./kick.yaml", true, false, "kick", true)]
    [InlineData("elsewhere/kick.yaml", true, true, "kick", true)]
    [InlineData("elsewhere/kick.yaml", true, false, "kick@alice", true)]
    [InlineData("/kick.yaml", true, false, "kick@alice", true)]
    public async Task ASweepWithNoOwnerIsReplacedOnlyIfThatStopsNobodyElsesWork(string path, bool done, bool same, string name, bool owned)
    {
        await using SweepStore store = await postgres.OpenEmptyAsync();
        Guid earlier = await store.Sweeps.AddAsync(Kick with { Source = Kick.Source with { Path = path } });
        await store.Sweeps.SaveBookmarkAsync(earlier, 0, [], done);

        Assert.Equal(name, await SubmitAsync(store, same ? Kick : Edited, Alice));
        Assert.Equal(owned ? 1 : 0, (await new SweepNames(store).ListAsync()).Count);
    }

    [Fact]
    public void LinksAndRelativePathsLeadToOneOwner()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder["real"]);
        File.WriteAllText(folder["real/kick.yaml"], "");
        Directory.CreateSymbolicLink(folder["linked"], "real");
        File.CreateSymbolicLink(folder["real/alias.yaml"], "../linked/kick.yaml");
        string[] paths = [folder["linked/kick.yaml"], folder["linked/alias.yaml"], Path.GetRelativePath(".", folder["real/kick.yaml"])];

        Assert.All(paths, path => Assert.Equal(Owner.Of(folder["real/kick.yaml"]), Owner.Of(path)));
        Assert.False(Owner.Of(folder["kick.yaml"]).IsSameAs(Owner.Of(paths[0])));
    }

    private static async Task<string> SubmitAsync(SweepStore store, SweepPlan plan, Owner owner)
    {
        string name = await new SweepNames(store).ClaimAsync(plan, owner);
        await store.Sweeps.AddAsync(plan with { Name = name });
        return name;
    }
}
