using NlsSweep.Cluster.Coordination;
using NlsSweep.Cluster.Simulations;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Cluster.Tests;

public sealed class TallyTests
{
    [Fact]
    public void AGroupShowsItsFirstPointInWhateverOrderTheyEnd()
    {
        Tally tally = Of((7, "it needs 3.5 GB"), (2, "it needs 12 GB"), (5, "it needs 1E+03 GB"));

        Assert.Equal(new FailureGroup(Status.Failed, 3, 2, "it needs 12 GB"), Assert.Single(tally.FailureGroups.Values));
        Assert.Equal(0, tally.UngroupedFailures);
    }

    [Fact]
    public void KindsBeyondAHundredAreCountedButNotKept()
    {
        Tally tally = Of([.. Enumerable.Range(1, 130).Select(point => ((long)point, new string('x', point))), (200, "x")]);
        Tally stored = Bookmark.Read(new Bookmark { Progress = new() { Tally = tally } }.ToBytes()).Progress.Tally;

        Assert.Equal((100, 30), (stored.FailureGroups.Count, stored.UngroupedFailures));
        Assert.Contains(new FailureGroup(Status.Failed, 2, 1, "x"), stored.FailureGroups.Values);
    }

    private static Tally Of(params (long Point, string Reason)[] failures) => failures.Aggregate(Tally.Empty, (tally, failure) => tally
        .Add(new OutcomeSummary(Status.Failed, failure.Reason, []))
        .Group(new FailureGroup(Status.Failed, 1, failure.Point, failure.Reason)));
}
