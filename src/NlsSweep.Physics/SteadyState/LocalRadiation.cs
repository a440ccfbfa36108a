namespace NlsSweep.Physics.SteadyState;

/// <summary>
/// The mean radiation on the soliton over the last three doublings of time. The fit cannot see an internal mode or a second
/// bound soliton, since its weight removes their oscillation too, but they keep this from falling.
/// </summary>
internal readonly record struct LocalRadiation(double Early, double Middle, double Late)
{
    /// <summary>Free radiation falls at least as 1/t, which halves it in each doubling.</summary>
    public bool Decays => Late < 0.75 * Middle;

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
