using MessagePack;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Storage.Formats;

/// <summary>The stored form of <see cref="Oscillation"/>.</summary>
[MessagePackObject(AllowPrivate = true)]
internal sealed record StoredOscillation(
    [property: Key("Frequency")] double Frequency,
    [property: Key("FrequencyError")] double FrequencyError,
    [property: Key("Amplitude")] double Amplitude,
    [property: Key("AmplitudeError")] double AmplitudeError,
    [property: Key("Sloshes")] bool Sloshes)
{
    public static StoredOscillation Of(Oscillation line) =>
        new(line.Frequency, line.FrequencyError, line.Amplitude, line.AmplitudeError, line.Sloshes);

    public Oscillation Restore() => new(Frequency, FrequencyError, Amplitude, AmplitudeError, Sloshes);
}
