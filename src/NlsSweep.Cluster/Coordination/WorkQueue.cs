using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Physics;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The simulations that a sweep still needs among the points looked at so far, and which silo holds each.</summary>
/// <remarks>
/// A silo's report lists all that it holds, so the queue needs no memory of what it handed out: whatever a silo no longer
/// lists, for any reason, waits again.
/// </remarks>
internal sealed class WorkQueue
{
    private readonly Dictionary<Guid, Item> _open = [];
    private readonly SortedSet<(long Point, Guid Key)> _waiting = [];
    private readonly Dictionary<Guid, SiloAddress> _holders = [];
    private readonly Dictionary<SiloAddress, SiloState> _silos = [];

    public int OpenPoints { get; private set; }

    /// <summary>How many of its simulations have been committed.</summary>
    public long Committed { get; private set; }

    public int Waiting => _waiting.Count;

    public int InFlight => _holders.Count;

    public Dictionary<string, int> Busy =>
        _silos.AggregateBy(pair => $"{pair.Key.Endpoint}", 0, (busy, pair) => busy + pair.Value.Busy).ToDictionary();

    public RunningPoint[] Running =>
        [.. _silos.Values.SelectMany(silo => silo.Running).OrderByDescending(point => point.AgeSeconds).Take(RunningPoint.MostListed)];

    public IEnumerable<long> Points => _open.Values.SelectMany(item => item.Points).Select(point => point.Index);

    /// <summary>Adds a point. Those with the same problem share one simulation.</summary>
    public void Add(Guid key, long point, double bytes, SpaceVector boost = default)
    {
        if (_open.TryAdd(key, new Item([], bytes)) && !_holders.ContainsKey(key))
        {
            _waiting.Add((point, key));
        }

        _open[key].Points.Add((point, boost));
        OpenPoints++;
    }

    /// <summary>Takes in a report, and counts each point that it settles.</summary>
    /// <returns>The simulations that the silo should drop, or null if the report is stale.</returns>
    public Guid[]? Receive(SiloReport report, long now, Action<long, OutcomeSummary> count)
    {
        foreach ((Guid key, OutcomeSummary summary) in report.Committed)
        {
            if (_open.Remove(key, out Item? item))
            {
                _waiting.Remove((item.Points[0].Index, key));
                OpenPoints -= item.Points.Count;
                item.Points.ForEach(point => count(point.Index, summary.Boosted(point.Boost)));
                Committed++;
            }
        }

        if (_silos.GetValueOrDefault(report.Silo)?.Number > report.Number)
        {
            return null;
        }

        HashSet<Guid> holding = [.. report.Holding];
        foreach (Guid key in _silos.GetValueOrDefault(report.Silo)?.Holding.Where(key => !holding.Contains(key)) ?? [])
        {
            Release(key);
        }

        Guid[] taken = [.. report.Holding.Where(key => !Claim(key, report.Silo))];
        holding.ExceptWith(taken);
        _silos[report.Silo] = new SiloState(holding, report.Number, now, report.SpareCapacity.AllBytes, report.Busy, report.Running ?? []);
        return taken;
    }

    /// <summary>Hands the first waiting simulations to a silo that has just reported, as far as its room goes.</summary>
    public (long[] Points, bool AwaitsMemory) HandOut(SiloAddress silo, SpareCapacity room)
    {
        List<(long Point, Guid Key)> chosen = [];
        (double free, bool awaitsMemory) = (room.FreeBytes, false);
        double largest = _silos.Values.Max(member => member.AllBytes);
        foreach ((long point, Guid key) in _waiting.TakeWhile(_ => chosen.Count < room.Simulations && !awaitsMemory))
        {
            // One that is too large for this silo is left for a larger. If there is none, it is tried with all the memory.
            double bytes = _open[key].Bytes;
            if (bytes <= room.AllBytes || room.AllBytes >= largest)
            {
                free -= Math.Min(bytes, room.AllBytes);
                awaitsMemory = free < 0;
                chosen.AddRange(awaitsMemory ? [] : [(point, key)]);
            }
        }

        foreach ((_, Guid key) in chosen)
        {
            Claim(key, silo);
            _silos[silo].Holding.Add(key);
        }

        // A silo mostly reports at the moment when a slot falls free, so what it is given counts as running.
        _silos[silo] = _silos[silo] with { Busy = _silos[silo].Busy + chosen.Count };
        return ([.. chosen.Select(one => one.Point)], awaitsMemory);
    }

    /// <summary>Takes back the work of each silo that is gone, as judged from its address and the time of its last report.</summary>
    public void Reclaim(Func<SiloAddress, long, bool> isGone)
    {
        foreach ((SiloAddress silo, SiloState member) in _silos.Where(pair => isGone(pair.Key, pair.Value.LastReport)).ToArray())
        {
            _silos.Remove(silo);
            Instruments.SilosLost.Add(member.Holding.Count > 0 ? 1 : 0);
            member.Holding.ToList().ForEach(Release);
        }
    }

    private bool Claim(Guid key, SiloAddress silo)
    {
        if (_holders.TryAdd(key, silo) && _open.TryGetValue(key, out Item? item))
        {
            _waiting.Remove((item.Points[0].Index, key));
        }

        return _holders[key].Equals(silo);
    }

    private void Release(Guid key)
    {
        if (_holders.Remove(key) && _open.TryGetValue(key, out Item? item))
        {
            _waiting.Add((item.Points[0].Index, key));
        }
    }

    private sealed record Item(List<(long Index, SpaceVector Boost)> Points, double Bytes);

    private sealed record SiloState(HashSet<Guid> Holding, long Number, long LastReport, double AllBytes, int Busy, RunningPoint[] Running);
}
