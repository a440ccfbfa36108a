using MessagePack;
using NlsSweep.Physics.SteadyState;
using NlsSweep.Physics.Stopping;
using NlsSweep.Storage.Formats;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>The stored form of <see cref="WeighingProgress"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredWeighing(
    [property: Key("Ages")] double[] Ages,
    [property: Key("Masses")] StoredPartition[] Masses,
    [property: Key("NextVerdict")] double NextVerdict)
{
    public static StoredWeighing Of(WeighingProgress progress) => new(
        Array.ConvertAll(progress.History, sample => sample.Age),
        Array.ConvertAll(progress.History, sample => StoredPartition.Of(sample.Masses)),
        progress.NextVerdict);

    public WeighingProgress Restore() => new([.. Ages.Zip(Masses, (age, masses) => new MassSample(age, masses.Restore()))], NextVerdict);
}
