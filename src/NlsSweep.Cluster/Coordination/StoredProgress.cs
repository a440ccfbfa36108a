using MessagePack;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="SweepProgress"/>. The state is a column of its own.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredProgress(
    [property: Key("Tally")] StoredTally Tally,
    [property: Key("Reached")] long Reached,
    [property: Key("InFlight")] int InFlight,
    [property: Key("Rate")] double Rate,
    [property: Key("Notices")] StoredNotice[] Notices,
    [property: Key("NoticeCount")] long NoticeCount,
    [property: Key("Fault")] string? Fault,
    [property: Key("Time")] DateTime Time,
    [property: Key("Busy")] Dictionary<string, int> Busy,
    [property: Key("Costs")] StoredStepCost[] Costs,
    [property: Key("Points")] long Points,
    [property: Key("Running")] StoredRunningPoint[]? Running)
{
    public static StoredProgress Of(SweepProgress progress) => new(
        StoredTally.Of(progress.Tally),
        progress.Reached,
        progress.InFlight,
        progress.Rate,
        Array.ConvertAll(progress.Notices, StoredNotice.Of),
        progress.NoticeCount,
        progress.Fault,
        progress.Time,
        progress.Busy,
        Array.ConvertAll(progress.Costs, StoredStepCost.Of),
        progress.Points,
        Array.ConvertAll(progress.Running, StoredRunningPoint.Of));

    public SweepProgress Restore() => new()
    {
        Tally = Tally.Restore(),
        Reached = Reached,
        InFlight = InFlight,
        Rate = Rate,
        Notices = Array.ConvertAll(Notices, notice => notice.Restore()),
        NoticeCount = NoticeCount,
        Fault = Fault,
        Time = Time,
        Busy = Busy,
        Costs = Array.ConvertAll(Costs, cost => cost.Restore()),
        Points = Points,
        Running = Array.ConvertAll(Running ?? [], point => point.Restore()),
    };
}
