using System.Diagnostics;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Membership;
using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Cluster.Working;

/// <summary>Goes on with the running sweeps of older numerics, once no silo of their own is alive.</summary>
/// <remarks>Each becomes a new version that keeps its results, and that silos then find like any other running sweep.</remarks>
internal sealed class SweepTakeover(SweepStore store, Action<string> log)
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(0.5);

    // After an outage of the database every silo looks dead until its next heartbeat, which comes within two seconds.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private readonly MembershipTable _members = new(store.Database);
    private readonly HashSet<Guid> _unreadable = [];
    private Dictionary<Guid, long> _unservedSince = [];

    /// <summary>Watches for such sweeps until it is told to stop.</summary>
    public Task WatchAsync(CancellationToken stop) => Polling.RunAsync(LookAsync, stop);

    private async Task<TimeSpan> LookAsync()
    {
        List<StoredSweep> older = await store.Sweeps.RunningOlderAsync(NumericsVersion.Current);
        List<Member> silos = older is [] ? [] : await _members.MembersAsync();

        // If several newer versions are alive, the newest takes over.
        older.RemoveAll(sweep => _unreadable.Contains(sweep.Id)
            || silos.Any(silo => silo.Numerics == sweep.Numerics || silo.Numerics > NumericsVersion.Current));
        long now = Stopwatch.GetTimestamp();
        _unservedSince = older.ToDictionary(sweep => sweep.Id, sweep => _unservedSince.GetValueOrDefault(sweep.Id, now));
        foreach (StoredSweep sweep in older.Where(sweep => Stopwatch.GetElapsedTime(_unservedSince[sweep.Id]) > Grace))
        {
            await TakeOverAsync(sweep);
        }

        return LookInterval;
    }

    private async Task TakeOverAsync(StoredSweep sweep)
    {
        try
        {
            await store.Sweeps.PlanAsync(sweep.Id);
        }
        catch (StoreException error)
        {
            _unreadable.Add(sweep.Id);
            log($"{error.Message} This silo leaves it to others.");
            return;
        }

        var start = new Bookmark { RetriesFailures = Bookmark.Of(sweep).RetriesFailures };
        if (await store.Sweeps.ContinueAsync(sweep, NumericsVersion.Current, start.ToBytes()))
        {
            log($"Takes over {sweep.Name} from numerics {sweep.Numerics}, which no silo has any more. Its results are kept.");
        }
    }
}
