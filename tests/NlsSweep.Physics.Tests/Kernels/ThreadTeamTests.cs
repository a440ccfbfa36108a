using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Tests.Kernels;

public class ThreadTeamTests
{
    [Fact]
    public void TheSharesRunSideBySideAndCoverEachItemOnce()
    {
        using var team = new ThreadTeam { Size = 3 };
        using var meeting = new Barrier(3);
        var visits = new int[100];

        ThreadTeam.For(visits.Length, 1 << 20, share =>
        {
            Assert.True(meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
            Array.ForEach([.. Enumerable.Range(share.Start, share.End - share.Start)], item => visits[item]++);
        });

        Assert.All(visits, count => Assert.Equal(1, count));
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
