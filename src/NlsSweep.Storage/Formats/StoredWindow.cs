using MessagePack;
using NlsSweep.Physics.Frames;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Window"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredWindow(
    [property: Key("Origin")] StoredVector Origin,
    [property: Key("Velocity")] StoredVector Velocity,
    [property: Key("Phase")] double Phase)
{
    public static StoredWindow Of(Window window) => new(StoredVector.Of(window.Origin), StoredVector.Of(window.Velocity), window.Phase);

    public Window Restore() => new(Origin.Restore(), Velocity.Restore(), Phase);
}
