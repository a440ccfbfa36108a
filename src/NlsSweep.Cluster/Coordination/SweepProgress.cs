using NlsSweep.Cluster.Simulations;
using NlsSweep.Cluster.Telemetry;
using NlsSweep.Storage;

namespace NlsSweep.Cluster.Coordination;

/// <summary>How a sweep stands.</summary>
[GenerateSerializer, Immutable]
internal sealed record SweepProgress
{
    [Id(0)]
    public SweepState State { get; init; }

    /// <summary>The points that have a result.</summary>
    [Id(1)]
    public Tally Tally { get; init; } = Tally.Empty;

    /// <summary>How many places of the grid the coordinator has looked at.</summary>
    [Id(2)]
    public long Reached { get; init; }

    /// <summary>How many simulations the silos hold.</summary>
    [Id(3)]
    public int InFlight { get; init; }

    /// <summary>The points computed in a second, lately.</summary>
    [Id(4)]
    public double Rate { get; init; }

    /// <summary>The latest notices, and how many there have been in all.</summary>
    [Id(5)]
    public Notice[] Notices { get; init; } = [];

    [Id(6)]
    public long NoticeCount { get; init; }

    /// <summary>What paused it, if that was not the user.</summary>
    [Id(7)]
    public string? Fault { get; init; }

    /// <summary>When this was so, by the coordinator's clock.</summary>
    [Id(8)]
    public DateTime Time { get; init; }

    /// <summary>The slots that it has on each silo, by the silo's endpoint.</summary>
    [Id(9)]
    public Dictionary<string, int> Busy { get; init; } = [];

    [Id(10)]
    public StepCost[] Costs { get; init; } = [];

    /// <summary>The sweep's points, whose number grows while it is refined. It is zero until a coordinator has seen it.</summary>
    [Id(11)]
    public long Points { get; init; }

    /// <summary>The simulations that have been running for a while, the oldest first.</summary>
    [Id(12)]
    public RunningPoint[] Running { get; init; } = [];

    /// <summary>Whether nothing runs any more, because all is done or because the sweep was stopped.</summary>
    internal bool Ended => State == SweepState.Done || (State != SweepState.Running && InFlight == 0);

    /// <summary>The same, without the notices that a watcher has had.</summary>
    public SweepProgress After(long noticesSeen) =>
        this with { Notices = [.. Notices.TakeLast((int)Math.Clamp(NoticeCount - noticesSeen, 0, Notices.Length))] };
}
