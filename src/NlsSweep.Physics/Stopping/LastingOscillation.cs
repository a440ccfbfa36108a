using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Recognises a breather, an internal mode or a sloshing state, which no waiting will calm.</summary>
/// <remarks>
/// Radiation beats against a soliton at ω or above, and fades. A line below ω is a mode that is bound to the soliton, and lasts even if
/// it is losing strength, as a strong one does.
/// </remarks>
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

    // The errors, as shares of the values, at which a line is known. A sloshing state's frequency drifts as its swing shrinks, and
    // an amplitude that falls as 1/√t gets an error of over a third.
    private const double KnownFrequency = 2e-4;
    private const double KnownSloshing = 2e-3;
    private const double LevelAmplitude = 0.1;
    private const double FadingAmplitude = 0.5;

    // Under β = 2ρ + ρ²/2 an unresolved line was off by up to a sixth of its gap to ω, and by a sixteenth at gap·t = 6.
    private const double Blend = 0.4;
    private const double Resolution = 3;

    // A line is clearly below ω once gap·t is this.
    private const double ClearGap = 12;

    // A state whose mean position moves by more than this many widths between the last two quarters is on its way somewhere.
    private const double Drift = 0.3;

    /// <summary>Whether the oscillation will last and is known well, so that the run can stop.</summary>
    public bool IsKnown(History history, double time)
    {
        double frequency = history.PeakFrequency(time / 2, time);
        return time * frequency >= ShortestRun
            && !(surroundings.IsTrapped && (MeanPosition(0.5, 0.75) - MeanPosition(0.75, 1)).Length() * Math.Sqrt(frequency) > Drift)
            && Find(history, time, KeptShare) is ({ } line, var isMode)
            && line.FrequencyError <= Math.Max(tolerance, (line.Sloshes ? KnownSloshing : KnownFrequency) * line.Frequency)
            && line.AmplitudeError <= (isMode ? FadingAmplitude : LevelAmplitude) * line.Amplitude;

        SpaceVector MeanPosition(double start, double end) => SpaceVector.From(
            dimension, axis => history.Between(start * time, end * time).ToArray().Average(one => one.Fit?.Soliton.Position[axis]) ?? 0);
    }

    /// <summary>Whether a mode is excited, so that the soliton is not steady even if the radiation on it falls.</summary>
    public bool HasMode(History history, double time) => surroundings.MayHaveModes && Find(history, time, KeptShare).IsMode;

    /// <summary>The oscillation of a state that has not settled, unless it is only radiation on its way out.</summary>
    public Oscillation? Of(History history, double time) => Find(history, time, LocalRadiation.DecayingShare).Line;

    private static double HalfSwing(History history, double time) => history.Between(time / 2, time).ToArray() is [_, ..] samples
        ? (samples.Max(one => one.Height) - samples.Min(one => one.Height)) / 2
        : 0;

    /// <summary>The strongest line, if it is a mode or the radiation keeps a share of itself over a doubling of time.</summary>
    private (Oscillation? Line, bool IsMode) Find(History history, double time, double keptShare)
    {
        LocalRadiation radiation = surroundings.Radiation(history, time);
        bool isLevel = radiation.Late > keptShare * radiation.Middle;
        if (radiation.Late <= harmless * harmless || !(isLevel || surroundings.MayHaveModes || surroundings.Beat is not null))
        {
            return default;
        }

        // The period of a loosely bound cubic pair magnifies the step's errors, so the transform's is taken where there is one.
        Oscillation? line = OscillationFit.Of(history, time, dimension, surroundings.Beat?.Frequency);
        if (surroundings.Beat is (var beat, { } error))
        {
            double swing = HalfSwing(history, time);
            return ((line ?? new(0, 0, swing, swing, Sloshes: false)) with { Frequency = beat, FrequencyError = error }, false);
        }

        if (line is null || surroundings.ContinuumEdge(history, time) - line.Frequency is not { } gap)
        {
            return (isLevel ? line : null, false);
        }

        bool isMode = gap > 2 * line.FrequencyError && gap * time > ClearGap && line.AmplitudeError < line.Amplitude;

        // Radiation that travels with a free soliton stays level for long, and beats at ω or a little above.
        bool isRadiation = (surroundings.IsTrapped ? Math.Abs(gap) : gap) <= 2 * line.FrequencyError
            && line.AmplitudeError > LevelAmplitude * line.Amplitude;

        // Until a long run parts them, a line near ω is blended with the radiation's.
        double blend = Blend / (1 + Math.Pow(gap * time / Resolution, 2));
        line = line with
        {
            FrequencyError = line.FrequencyError + (blend > 0 ? blend * Math.Abs(gap) : 0),
            AmplitudeError = line.AmplitudeError + (blend * line.Amplitude),
        };
        return (isMode || (isLevel && !isRadiation) ? line : null, isMode);
    }
}
