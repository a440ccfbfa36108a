using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Recording.Moment"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal readonly record struct StoredMoment(
    [property: Key("Time")] double Time,
    [property: Key("Coordinates")] StoredCoordinates? Coordinates)
{
    public static StoredMoment Of(Recording.Moment moment) =>
        new(moment.Time, moment.Coordinates is { } coordinates ? StoredCoordinates.Of(coordinates) : null);

    public Recording.Moment Restore() => new(Time, Coordinates?.Restore());
}
