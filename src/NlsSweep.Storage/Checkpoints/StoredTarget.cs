using MessagePack;
using NlsSweep.Physics.Census;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="Target"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredTarget(
    [property: Key("Rule")] int Rule,
    [property: Key("Like")] StoredPart? Like,
    [property: Key("Taken")] StoredPart[] Taken,
    [property: Key("MeetingTime")] double MeetingTime)
{
    public static StoredTarget Of(Target target) =>
        new((int)target.Rule, StoredPart.Of(target.Like), StoredPart.Of(target.Taken ?? []), target.MeetingTime);

    public Target Restore() => new((TargetRule)Rule, Like?.Restore(), StoredPart.Restore(Taken)) { MeetingTime = MeetingTime };
}
