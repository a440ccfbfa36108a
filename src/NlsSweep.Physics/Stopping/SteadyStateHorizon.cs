using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.SteadyState;

namespace NlsSweep.Physics.Stopping;

/// <summary>The horizon of a run to the steady state, whose end must be forecast.</summary>
internal sealed class SteadyStateHorizon : Horizon
{
    // Slow waves this strong say nothing of when the wave will settle.
    private const double TooStrongToForecast = 5;
    private const double LeadIfStrong = 1.5;

    private readonly PassPlan _plan;
    private readonly Surroundings _surroundings;
    private readonly bool _forecastsFromRadiation;
    private readonly double _delay;
    private readonly double _expected;

    public SteadyStateHorizon(PreparedProblem problem, SolverSettings settings, PassPlan plan, Surroundings surroundings)
        : base(problem)
    {
        (_plan, _surroundings, _delay) = (plan, surroundings, problem.PotentialSurvey?.Delay ?? 0);
        _forecastsFromRadiation = problem.Equation.Dimension == 1 && plan.Forecast is null;

        // An unstable soliton collapses or spreads long before the usual time.
        double omega = problem.Initial.Omega;
        Affordable = settings.BoxCanGrow && problem.Equation.IsUnstable(omega) ? 1 / omega : base.Affordable;
        Affordable = Math.Max(Affordable, plan.RestartTime(problem, settings) ?? 0);
        double leastWait = Math.Max(Math.Max((1.5 * plan.NotBefore) - _delay, 2 * problem.Field.Arrival), problem.Record.LastField);
        _expected = Math.Max(1 / omega, (settings.BoxCanGrow ? plan.Forecast : null) ?? Math.Max(UsualTime / omega, leastWait));
        First = _delay + (settings.BoxCanGrow ? Math.Min(_expected, Affordable) : Math.Max(_expected, Affordable));
    }

    public override double First { get; }

    public override bool IsTrapped => _surroundings.IsTrapped;

    protected override double Affordable { get; }

    public override double? RadiationAge(double time) => _surroundings.IsMeetingPotential ? null : time - _surroundings.Epoch;

    public override double At(double age, double omega, double slowWaves)
    {
        if (slowWaves > TooStrongToForecast)
        {
            return _delay + Capped(Outgrown(_expected, LeadIfStrong * age), age);
        }

        double end = _forecastsFromRadiation
            ? Math.Max(_expected, 5 * LimitFit.TimeFactor(Math.Min(slowWaves, 1) * omega / _plan.FitTolerance) / omega)
            : _expected;
        return _delay + Capped(Outgrown(end, age), age);
    }
}
