using NlsSweep.Physics.Equations;

namespace NlsSweep.Physics.Stopping;

/// <summary>An internal mode that may be excited although the radiation on the soliton still falls.</summary>
/// <remarks>
/// Until κ²t is a few, a mode that reaches to 1/κ is part of the slow waves. It keeps about 3.5κ√t of their amplitude, and at most all.
/// </remarks>
/// <param name="Amplitude">The radiation on the soliton, as a share of its height.</param>
/// <param name="IsWaitedFor">Whether the run must go on until the mode would show.</param>
internal readonly record struct HiddenMode(double Amplitude, bool IsWaitedFor)
{
    /// <summary>After the longest wait, a mode that has not shown counts only if it would have this share of the height.</summary>
    public const double Visible = 5e-4;

    // In units of 1/κ², the time after which an excited mode keeps the radiation on the soliton from falling.
    private const double TimeToShow = 2.5;
    private const double ModeShare = 3.5;

    // In the plane many solitons have a mode so near the continuum that it shows only after thousands of periods, which would take hours.
    // Beyond one dimension a run waits this long for one, in units of 1/ω, and otherwise says so.
    private const double LongestWait = 400;

    public string Note => "the soliton has an internal mode that this run is too short to tell from radiation, "
        + $"so it may keep breathing, by up to {Amplitude:G1} of its height";

    /// <summary>The mode, or null if there is none that could keep more than the faintest amplitude that counts.</summary>
    public static HiddenMode? Of(Equation equation, double omega, double time, double amplitude, double faintest) =>
        (equation.FeelsRadiation || equation.Dimension > 1) && InternalModes.LeastDecayRate(equation, omega) is { } rate
        && rate * rate * time < TimeToShow && ModeShare * rate * Math.Sqrt(time) * amplitude > faintest
            ? new HiddenMode(amplitude, equation.Dimension == 1 || TimeToShow * omega < LongestWait * rate * rate)
            : null;
}
