using System.Diagnostics;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sharing;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cluster.Sharing;

/// <summary>Deletes every version of a name, and frees what no other sweep uses. It also ends any deletion that was cut short.</summary>
/// <param name="store">The cluster's store.</param>
/// <param name="name">The sweep's name.</param>
/// <param name="tell">Hears of whatever has to stay for an unusual reason.</param>
internal sealed class SweepDeletion(SweepStore store, string name, Action<string> tell)
{
    // A coordinator saves twice a second, and a silo has 18 s to hand over.
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly DeletedSweeps _deleted = new(store);

    /// <summary>What it would free now. It changes nothing.</summary>
    /// <inheritdoc cref="SweepKeys.StrikeOutAsync" path="/exception"/>
    public async Task<Amount> PreviewAsync() => await (await FindAsync(
        (await store.Sweeps.HistoryAsync()).FindAll(version => version.Name == name || version.IsDeleted))).MeasureAsync(name);

    /// <summary>Takes the sweep out of use, and waits until the silos have written their last.</summary>
    public async Task StopAsync()
    {
        List<StoredSweep> versions = (await store.Sweeps.HistoryAsync()).FindAll(version => version.Name == name || version.IsDeleted);
        await _deleted.MarkAsync(name);
        List<Member> silos = await new MembershipTable(store.Database).MembersAsync();
        await Task.WhenAll(
            from version in versions
            where silos.Exists(silo => silo.Numerics == version.Numerics)
            where version.State == SweepState.Running || Bookmark.Of(version).Progress.InFlight > 0
            select UntilGivenBackAsync(version));
    }

    /// <returns>What it has freed.</returns>
    /// <inheritdoc cref="SweepKeys.StrikeOutAsync" path="/exception"/>
    public async Task<Amount> FreeAsync()
    {
        List<StoredSweep> versions = await _deleted.ListAsync();
        Amount freed = await (await FindAsync(versions)).RemoveAsync();
        await _deleted.RemoveAsync(versions);
        return freed;
    }

    private async Task<UnusedKeys> FindAsync(List<StoredSweep> versions)
    {
        var keys = new SweepKeys(store, await store.Sweeps.HistoryAsync());
        var unused = new UnusedKeys(store);
        foreach (StoredSweep version in versions)
        {
            try
            {
                // Results may have been kept for points that it never came to. Of a vast sweep, though, only the start is worth a look.
                SweepPlan plan = await keys.PlanAsync(version);
                long end = plan.Refinement is null ? Bookmark.Of(version).Progress.Reached + SweepKeys.MostPlaces : long.MaxValue;
                bool mayGoOn = version.State != SweepState.Done && plan.Grid.Count <= SweepKeys.MostPlaces;
                await unused.AddAsync(keys.At(plan, (await keys.PlacesAsync(plan, mayGoOn)).TakeWhile(place => place < end)));
            }
            catch (StoreException error) when (!error.MayPass)
            {
                tell($"The results of one version of {version.GivenName} stay, since there is no telling which they are. {error.Message}");
            }
        }

        return unused;
    }

    /// <summary>A coordinator reads the state after each save, so its second save from now comes after its last handout.</summary>
    private async Task UntilGivenBackAsync(StoredSweep version)
    {
        (var clock, var quiet, DateTime? saved, int saves) = (Stopwatch.StartNew(), Stopwatch.StartNew(), (DateTime?)null, 0);
        while (clock.Elapsed < Patience && quiet.Elapsed < Silence && await store.Sweeps.FindAsync(version.Id) is { } now)
        {
            SweepProgress progress = Bookmark.Of(now).Progress;
            if (saved is not null && progress.Time != saved)
            {
                saves++;
                quiet.Restart();
            }

            if (now.State == SweepState.Done || (saves >= 2 && progress.InFlight == 0))
            {
                return;
            }

            saved = progress.Time;
            await Task.Delay(LookInterval);
        }
    }
}
