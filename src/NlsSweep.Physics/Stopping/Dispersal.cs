using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>Decides from the fall of a wave's peak frequency that it holds no soliton.</summary>
internal static class Dispersal
{
    // Peak frequency times time is about the phase by which the nonlinear term has turned the wave in its last doubling. Below
    // this phase, with a peak that falls to this share in a doubling and so faster than 1/t^1.7, the rest of it sums to nothing.
    private const double NegligiblePhase = 0.03;
    private const double FastFall = 0.3;

    // A free wave on the line halves its peak frequency in each doubling. A soliton that had turned by half a radian would show.
    private const double SmallPhase = 0.5;
    private const double FreeFall = 0.6;

    // However loose the tolerance, a soliton that is more than a hundredth as tall as the typed one counts.
    private const double NegligibleFrequency = 1e-4;

    // A fixed box or mesh cannot grow with a spreading wave, and holds it faithfully only for about this many units of 1/ω₀.
    private const double LifeOfAFixedGrid = 100;

    /// <summary>
    /// No soliton is taller than the wave, so a wave whose peak frequency is under the tolerance holds none that counts. Nor
    /// does one whose peak falls so fast that the nonlinear term has all but finished acting. A run
    /// that cannot wait for that settles for a peak that falls as a free wave's does, too low to have turned the phase.
    /// </summary>
    public static bool HasHappened(History history, double time, SolverSettings settings, double omega0, bool isOutOfTime)
    {
        (double peak, double earlier) = (history.PeakFrequency(time / 2, time), history.PeakFrequency(time / 4, time / 2));
        bool cannotWait = isOutOfTime || (settings.FixesAnything && time * omega0 > LifeOfAFixedGrid);
        return (peak * time < NegligiblePhase && peak < FastFall * earlier)
            || peak <= Math.Min(settings.Tolerance, NegligibleFrequency * omega0)
            || (cannotWait && peak * time < SmallPhase && peak < FreeFall * earlier);
    }
}
