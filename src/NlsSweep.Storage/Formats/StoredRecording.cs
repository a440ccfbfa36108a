using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Recording"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredRecording(
    [property: Key("Trajectory")] StoredMoment[] Trajectory,
    [property: Key("Fields")] StoredSnapshot[] Fields,
    [property: Key("SharedBox")] int? SharedBox)
{
    public static StoredRecording Of(Recording recording) => new(
        Array.ConvertAll(recording.Trajectory, StoredMoment.Of),
        Array.ConvertAll(recording.Fields, StoredSnapshot.Of),
        recording.SharedBox);

    public Recording Restore() =>
        new(Array.ConvertAll(Trajectory, moment => moment.Restore()), Array.ConvertAll(Fields, field => field.Restore()))
        {
            SharedBox = SharedBox,
        };
}
