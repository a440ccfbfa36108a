using MessagePack;
using NlsSweep.Physics;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="SpaceVector"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredVector(
    [property: Key("X1")] double X1,
    [property: Key("X2")] double X2,
    [property: Key("X3")] double X3)
{
    public static StoredVector Of(SpaceVector vector) => new(vector.X1, vector.X2, vector.X3);

    public SpaceVector Restore() => new(X1, X2, X3);
}
