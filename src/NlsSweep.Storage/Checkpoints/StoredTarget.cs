using MessagePack;
using NlsSweep.Physics.Census;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="Target"/>.</summary>
[MessagePackObject]
internal sealed record StoredTarget([property: Key("Rule")] int Rule, [property: Key("Like")] StoredPart? Like)
{
    public static StoredTarget Of(Target target) => new((int)target.Rule, StoredPart.Of(target.Like));

    public Target Restore() => new((TargetRule)Rule, Like?.Restore());
}
