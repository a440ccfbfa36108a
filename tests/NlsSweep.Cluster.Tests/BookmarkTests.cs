using NlsSweep.Cluster.Coordination;

namespace NlsSweep.Cluster.Tests;

public sealed class BookmarkTests
{
    [Fact]
    public void EveryPropertyButTheStateSurvives()
    {
        Bookmark bookmark = Filled.Make<Bookmark>();

        Assert.Equal(["Progress.State = Done"], Filled.Values(bookmark).Except(Filled.Values(Bookmark.Read(bookmark.ToBytes()))));
    }
}
