using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Recognises a breather, an internal mode or a sloshing state, which no waiting will calm.</summary>
/// <param name="surroundings">What acts on the soliton.</param>
/// <param name="harmless">The amplitude of radiation that does not count.</param>
/// <param name="tolerance">An error in the frequency that is always good enough.</param>
/// <param name="dimension">The dimension.</param>
internal sealed class LastingOscillation(Surroundings surroundings, double harmless, double tolerance, int dimension)
{
    // The earliest verdict, in units of the state's fastest period over 2π.
    private const double ShortestRun = 150;

    // Free radiation halves in each doubling of time. What keeps this share of itself is not leaving.
    private const double KeptShare = 0.85;

    // The errors, as shares of the values, at which a line is known; and that of the amplitude at which it is worth reporting although
    // it fades. An amplitude that falls as 1/√t, as free radiation's does, gets an error of over a third.
    private const double KnownFrequency = 2e-4;
    private const double KnownAmplitude = 0.1;
    private const double LastingAmplitude = 0.25;

    // A state whose mean position moves by more than this many widths between the last two quarters is on its way somewhere.
    private const double Drift = 0.3;

    /// <summary>Whether the oscillation will last and is known well, so that the run can stop.</summary>
    public bool IsKnown(History history, double time)
    {
        double frequency = history.PeakFrequency(time / 2, time);
        return time * frequency >= ShortestRun
            && LocalRadiation.Of(history, time) is var radiation
            && radiation.Late > Math.Max(KeptShare * radiation.Middle, harmless * harmless)
            && !(surroundings.IsTrapped && (MeanPosition(0.5, 0.75) - MeanPosition(0.75, 1)).Length() * Math.Sqrt(frequency) > Drift)
            && Line(history, time) is { } line
            && line.FrequencyError <= Math.Max(tolerance, KnownFrequency * line.Frequency)
            && line.AmplitudeError <= KnownAmplitude * line.Amplitude;

        SpaceVector MeanPosition(double start, double end) => SpaceVector.From(
            dimension, axis => history.Between(start * time, end * time).ToArray().Average(one => one.Fit?.Soliton.Position[axis]) ?? 0);
    }

    /// <summary>The oscillation of a state that has not settled, unless it is only radiation on its way out.</summary>
    public Oscillation? Of(History history, double time, Limits? limits) =>
        LocalRadiation.Of(history, time) is var radiation && radiation.Late > harmless * harmless
        && Line(history, time) is { } line
        && (!radiation.Decays || line.AmplitudeError <= LastingAmplitude * line.Amplitude)
        && (surroundings.IsTrapped || surroundings.Beat is not null || !IsBeatOfRadiation(line, limits))
            ? line
            : null;

    /// <summary>The period of a loosely bound pair magnifies the step's errors, so the transform's is taken where there is one.</summary>
    private Oscillation? Line(History history, double time) =>
        (OscillationFit.Of(history, time, dimension, surroundings.Beat?.Frequency), surroundings.Beat) switch
        {
            ({ } line, (var frequency, { } error)) => line with { Frequency = frequency, FrequencyError = error },
            var (line, _) => line,
        };

    /// <summary>Slow radiation beats against a free soliton at its ω, and fades.</summary>
    private static bool IsBeatOfRadiation(Oscillation line, Limits? limits) =>
        line.AmplitudeError > KnownAmplitude * line.Amplitude && limits is not null
        && Math.Abs(line.Frequency - limits.Omega) <= 2 * line.FrequencyError;
}
