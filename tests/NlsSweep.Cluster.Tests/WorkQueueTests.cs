using System.Net;
using CsCheck;
using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Cluster.Tests;

public sealed class WorkQueueTests
{
    private static readonly SiloAddress[] Silos = [.. Enumerable.Range(1, 3).Select(port => SiloAddress.New(IPAddress.Loopback, port, 1))];

    /// <summary>Three silos work, die, and lose calls and answers, in any order. Then one of them works on undisturbed.</summary>
    [Fact]
    public void WhateverIsLostEachPointIsCountedOnce() => Gen.Select(Gen.Int[0, 2], Gen.Int[0, 4]).Array[0, 60].Sample(
        events =>
        {
            var queue = new WorkQueue();
            Enumerable.Range(0, 30).ToList().ForEach(point => queue.Add(Key(point % 20), point, bytes: 1));
            (List<long> counted, long number) = ([], 0);
            List<Guid>[] holding = [[], [], []], committed = [[], [], []];
            (int, int)[] calm = [(1, 4), (2, 4), .. Enumerable.Repeat<(int, int)[]>([(0, 0), (0, 1)], 45).SelectMany(pair => pair)];
            foreach ((int silo, int what) in events.Concat(calm))
            {
                if (what == 0 && holding[silo].Count > 0)
                {
                    committed[silo].Add(holding[silo][0]);
                    holding[silo].RemoveAt(0);
                }
                else if (what == 4)
                {
                    (holding[silo], committed[silo]) = ([], []);
                    queue.Reclaim((address, _) => address.Equals(Silos[silo]));
                }
                else if (what > 0)
                {
                    SiloReport report = Report(silo, ++number, holding[silo], committed[silo], new SpareCapacity(2, 9, 9));
                    queue.Receive(report, 0, (point, _) => counted.Add(point));
                    long[] start = queue.HandOut(report.Silo, report.SpareCapacity).Points;
                    if (what != 3)
                    {
                        (holding[silo], committed[silo]) = ([.. holding[silo].Union(start.Select(Key))], []);
                    }
                }
            }

            Assert.Equal(Enumerable.Range(0, 30).Select(point => (long)point), counted.Order());
        },
        seed: "0N0XIzNsQ0O2",
        iter: 300);

    [Fact]
    public void LargePointsGoWhereTheMemoryIs()
    {
        var queue = new WorkQueue();
        queue.Add(Key(0), 0, bytes: 6);
        queue.Add(Key(1), 1, bytes: 6);
        queue.Add(Key(2), 2, bytes: 1);

        Assert.Equal(("0", true), Ask(silo: 0, memory: 10));
        Assert.Equal(("2", false), Ask(silo: 1, memory: 4));

        (string, bool) Ask(int silo, double memory)
        {
            var room = new SpareCapacity(8, memory, memory);
            queue.Receive(Report(silo, 1, [], [], room), 0, (_, _) => { });
            (long[] points, bool awaitsMemory) = queue.HandOut(Silos[silo], room);
            return (string.Join(',', points), awaitsMemory);
        }
    }

    private static Guid Key(long point) => new((int)point, 0, 0, new byte[8]);

    private static SiloReport Report(int silo, long number, List<Guid> holding, List<Guid> committed, SpareCapacity room)
    {
        var summary = new OutcomeSummary(Status.Steady, null, []);
        return new(Silos[silo], number, [.. holding], [.. committed.Select(key => (key, summary))], [], room, null);
    }
}
