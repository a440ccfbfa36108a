using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Recognises a breather, an internal mode or a sloshing state, which no waiting will calm.</summary>
internal static class LastingOscillation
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
    /// <param name="history">The history.</param>
    /// <param name="time">Its length.</param>
    /// <param name="harmless">The amplitude of radiation that does not count.</param>
    /// <param name="tolerance">An error in the frequency that is always good enough.</param>
    /// <param name="dimension">The dimension.</param>
    /// <param name="mustRest">Whether it counts only for a state that stays where it is.</param>
    public static bool IsKnown(History history, double time, double harmless, double tolerance, int dimension, bool mustRest)
    {
        double frequency = history.PeakFrequency(time / 2, time);
        return time * frequency >= ShortestRun
            && LocalRadiation.Of(history, time) is var radiation
            && radiation.Late > Math.Max(KeptShare * radiation.Middle, harmless * harmless)
            && !(mustRest && (MeanPosition(0.5, 0.75) - MeanPosition(0.75, 1)).Length() * Math.Sqrt(frequency) > Drift)
            && OscillationFit.Of(history, time, dimension) is { } line
            && line.FrequencyError <= Math.Max(tolerance, KnownFrequency * line.Frequency)
            && line.AmplitudeError <= KnownAmplitude * line.Amplitude;

        SpaceVector MeanPosition(double start, double end) => SpaceVector.From(
            dimension, axis => history.Between(start * time, end * time).ToArray().Average(one => one.Fit?.Soliton.Position[axis]) ?? 0);
    }

    /// <summary>Whether a line is only slow radiation, which beats against a free soliton at its ω and fades.</summary>
    public static bool IsBeatOfRadiation(Oscillation line, Limits? limits) => line.AmplitudeError > KnownAmplitude * line.Amplitude
        && Math.Abs(line.Frequency - limits?.Omega ?? double.PositiveInfinity) <= 2 * line.FrequencyError;

    /// <summary>The oscillation of a state that has not settled, unless it is only radiation on its way out.</summary>
    public static Oscillation? Of(History history, double time, double harmless, int dimension) =>
        LocalRadiation.Of(history, time) is var radiation && radiation.Late > harmless * harmless
        && OscillationFit.Of(history, time, dimension) is { } line
        && (!radiation.Decays || line.AmplitudeError <= LastingAmplitude * line.Amplitude)
            ? line
            : null;
}
