using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Tests.Kernels;

public class ThreadTeamTests
{
    [Fact]
    public void TheSharesRunSideBySideAndCoverEachItemOnce()
    {
        using var team = new ThreadTeam { Size = 3 };
        using var meeting = new Barrier(3);
        (var visits, var hasMet) = (new int[100], new bool[3]);

        ThreadTeam.For(visits.Length, 1 << 20, share =>
        {
            Assert.True(hasMet[share.Index] || (hasMet[share.Index] = meeting.SignalAndWait(TimeSpan.FromMinutes(1))));
            Array.ForEach([.. Enumerable.Range(share.Start, share.End - share.Start)], item => visits[item]++);
        });

        Assert.All(visits, count => Assert.Equal(1, count));
    }

    [Fact]
    public void AThreadThatEndsEarlyTakesOverTheEndOfAnothersRange()
    {
        using var team = new ThreadTeam { Size = 2 };
        using var lastIsDone = new ManualResetEventSlim();
        var threadOf = new int[32];

        ThreadTeam.For(threadOf.Length, 1 << 20, share =>
        {
            Assert.True(share.Start > 0 || lastIsDone.Wait(TimeSpan.FromMinutes(1)));
            threadOf.AsSpan(share.Start..share.End).Fill(share.Index);
            if (share.End == 16)
            {
                lastIsDone.Set();
            }
        });

        Assert.Equal(1, threadOf[15]);
    }

    [Fact]
    public void AnErrorInAnyShareReachesTheCallerAndTheTeamGoesOn()
    {
        using var team = new ThreadTeam { Size = 2 };
        int items = 0;

        Assert.Throws<ArgumentOutOfRangeException>(
            () => ThreadTeam.For(10, 1 << 20, share => ArgumentOutOfRangeException.ThrowIfEqual(share.End, 10)));
        ThreadTeam.For(10, 1 << 20, share => Interlocked.Add(ref items, share.End - share.Start));

        Assert.Equal(10, items);
    }
}
