using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;

namespace NlsSweep.Physics.Resolution;

/// <summary>How large a box must be to stand for the whole space up to a given time.</summary>
internal sealed class BoxRule(Setup setup, SolverSettings settings, Accuracy accuracy)
{
    // Most solitons settle in about this many units of 1/ω, and a box that is laid out for them at once seldom has to grow.
    private static readonly double UsualTime = Tune.K("USUAL", 40);

    /// <summary>The time that the first box is laid out for. A box that cannot grow must last for the whole run.</summary>
    public double FirstHorizon
    {
        get
        {
            double usual = UsualTime / setup.Initial.Omega;
            double end = settings.Until ?? Math.Max(3 * usual, 2 * setup.Survey.FarFieldTime);
            bool canGrow = settings is { Points: null, HalfWidth: null };
            return Math.Max(1 / setup.Initial.Omega, canGrow ? Math.Min(end, usual) : end);
        }
    }

    /// <summary>The half width that must stay undamped, around a soliton of this frequency.</summary>
    public double Interior(double omega, double time) =>
        Math.Max(setup.Survey.Reach, accuracy.ClearWidths / Math.Sqrt(omega)) + (Tune.K("NEAR", 0.5) * Math.Sqrt(time));

    /// <summary>What must lie outside the interior: the layer or, with none, all the room that the fastest wave covers.</summary>
    public double Margin(double time, double maxWaveNumber) =>
        settings.Boundary == Boundary.Absorbing ? accuracy.LayerWidth(time) : 1.6 * maxWaveNumber * time;
}
