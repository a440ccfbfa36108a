using MessagePack;
using NlsSweep.Cluster.Simulations;

namespace NlsSweep.Cluster.Coordination;

/// <summary>The stored form of <see cref="Notice"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredNotice(
    [property: Key("Point")] long Point,
    [property: Key("Text")] string Text,
    [property: Key("IsFailure")] bool IsFailure)
{
    public static StoredNotice Of(Notice notice) => new(notice.Point, notice.Text, notice.IsFailure);

    public Notice Restore() => new(Point, Text, IsFailure);
}
