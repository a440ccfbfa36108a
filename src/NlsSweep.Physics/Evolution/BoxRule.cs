using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Evolution;

/// <summary>How large a box must be to stand for the whole space up to a given time, its horizon.</summary>
/// <remarks>
/// Moving a layer outwards sets free the waves that it had half absorbed, and their echo is far louder than the layer's own. So a
/// box is laid out early for the time that the soliton is expected to need, and if that proves too short it grows well ahead.
/// </remarks>
internal sealed class BoxRule(PreparedProblem setup, SolverSettings settings, PassPlan plan)
{
    // Most solitons settle in about this many units of 1/ω.
    private const double UsualTime = 40;

    // Radiation this strong, in the measure of SolitonFit.SlowWaves, says nothing of when the wave will settle.
    private const double Turmoil = 5;

    // How far ahead of the time a growing box keeps its horizon: at least, and at most.
    private const double LeastLead = 3;
    private const double MostLead = 30;

    // An unstable soliton collapses or spreads long before the usual time.
    private readonly bool _isFleeting = settings is { Points: null, HalfWidth: null, Until: null }
        && setup.Equation.IsUnstable(setup.Initial.Omega);

    public bool CanGrow => settings is { Points: null, HalfWidth: null };

    /// <summary>The time that the first box is laid out for. A box that cannot grow must last for the whole run.</summary>
    public double FirstHorizon =>
        Delay + (CanGrow ? Math.Min(Expected, Soon) : settings.Until is null ? Math.Max(Expected, Soon) : Expected);

    private double Delay => settings.Until is null ? setup.PotentialSurvey?.Delay ?? 0 : 0;

    // Beyond one dimension radiation thins out faster, so its echoes matter less, while room costs far more.
    private bool IsThrifty => setup.Equation.Dimension > 1;

    private double Soon => (_isFleeting ? 1 : 3 * UsualTime) / setup.Initial.Omega;

    private double Expected => Math.Max(
        1 / setup.Initial.Omega,
        settings.Until ?? (CanGrow ? plan.Forecast : null) ?? Math.Max(UsualTime / setup.Initial.Omega, LeastWait));

    private double LeastWait => Math.Max(Math.Max((1.5 * plan.NotBefore) - Delay, 2 * setup.Field.Arrival), LastField);

    private double LastField => setup.Record.Fields is [.., var last] ? last : 0;

    /// <summary>The horizon at this time, around a soliton of this frequency.</summary>
    public double Horizon(double time, double omega, double slowWaves)
    {
        if (!CanGrow)
        {
            return time + (1 / setup.Scales.Frequency);
        }

        double end = Expected;
        if (settings.Until is null && slowWaves > Turmoil)
        {
            end = Math.Max(end, LeastLead * time);
        }
        else if (settings.Until is null)
        {
            // On the line, the fit's error falls about as the 3.5th power of the time.
            end = IsThrifty || plan.Forecast is not null
                ? end
                : Math.Max(end, 5 * Math.Pow(Math.Min(slowWaves, 1) * omega / plan.FitTolerance, 1 / 3.5) / omega);
            end = time < end ? end : LeastLead * time;
        }

        return Delay + Math.Min(end, Math.Max(Soon, (IsThrifty ? LeastLead : MostLead) * time));
    }

    /// <summary>The half width that must stay undamped, around a soliton of this frequency.</summary>
    public double Interior(double omega, double horizon)
    {
        double soliton = double.IsFinite(omega) ? setup.Equation.Extent(omega, plan.Accuracy.ClearWidths) : 0;

        // Whoever records the field wants to see the radiation leave, as far as that is affordable.
        double root = Math.Sqrt(setup.Initial.Omega);
        double view = Math.Min(8 * root * LastField, setup.Equation.Dimension switch { 1 => 400, 2 => 16, _ => 0 } / root);
        return Math.Max(view, Math.Max(setup.Scales.Reach, soliton) + (0.5 * Math.Sqrt(horizon)))
            + (settings.Follows ? 0 : setup.Field.Travel(horizon));
    }

    /// <summary>What must lie outside the interior: the layer or, with none, all the room that the fastest wave covers.</summary>
    public double Margin(double horizon, double slowWaves, double maxWaveNumber) => settings.Boundary == Boundary.Absorbing
        ? plan.Accuracy.LayerWidth(horizon, IsThrifty ? 0 : slowWaves)
        : 1.6 * maxWaveNumber * horizon;
}
