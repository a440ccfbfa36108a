using NlsSweep.Physics.Decomposition;

namespace NlsSweep.Physics.SteadyState;

/// <summary>
/// The mean radiation on the soliton over the last three doublings of time. The fit cannot see an internal mode or a second
/// bound soliton, since its weight removes their oscillation too, but they keep this from falling.
/// </summary>
internal readonly record struct LocalRadiation(double Early, double Middle, double Late)
{
    /// <summary>Free radiation falls at least as 1/t, which halves it in each doubling, and so keeps less than this share.</summary>
    public const double DecayingShare = 0.75;

    // Radiation may have a node at the centre, so it can be somewhat larger than the swing that it causes there.
    private const double SwingFactor = 2;

    public bool Decays => Late < DecayingShare * Middle;

    /// <summary>The part that does not seem to be leaving: the larger of its limits as a + b/t and as a + b/tᵖ.</summary>
    public double Persistent
    {
        get
        {
            double slowing = Early - (2 * Middle) + Late;
            double aitken = slowing > 0 ? Late - ((Middle - Late) * (Middle - Late) / slowing) : 0;
            return Math.Clamp(Math.Max((2 * Late) - Middle, aitken), 0, Late);
        }
    }

    public static LocalRadiation Of(History history, double end) =>
        new(Mean(history, end / 4), Mean(history, end / 2), Mean(history, end));

    /// <summary>
    /// The same for a trapped state. Its samples measure how far it is from stationary, and so include the step's own error, which does
    /// not move. Below the accuracy they count only as far as the state's height or position moves.
    /// </summary>
    public static LocalRadiation OfTrapped(History history, double end, double accuracy)
    {
        return new(Moving(end / 4), Moving(end / 2), Moving(end));

        double Moving(double time) =>
            Mean(history, time) is var mean && mean < accuracy && history.Between(time / 2, time).ToArray() is [{ Fit: { } first }, ..] all
                ? Math.Min(mean, Math.Pow(SwingFactor * all.Max(sample => Swing(sample, all[0], first)), 2))
                : mean;

        static double Swing(Sample sample, Sample start, SolitonFit first) => Math.Abs((sample.Height / start.Height) - 1)
            + ((sample.Fit?.Soliton.Position - first.Soliton.Position)?.Length() * Math.Sqrt(sample.PeakFrequency) ?? 1);
    }

    private static double Mean(History history, double end)
    {
        (double sum, double weights) = (0, 0);
        foreach (Sample sample in history.Between(end / 2, end))
        {
            double weight = Math.Pow(double.SinPi(((2 * sample.Time) - end) / end), 2);
            sum += weight * (sample.Fit?.Radiation ?? 1);
            weights += weight;
        }

        return weights > 0 ? sum / weights : 1;
    }
}
