using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>How large a box must be to stand for the whole space up to its <see cref="Horizon"/>.</summary>
internal sealed class BoxRule(PreparedProblem problem, SolverSettings settings, Accuracy accuracy, bool holdsSoliton)
{
    // The slow waves are measured on the soliton. One that reflects them sits at their node, and shows nothing of their strength.
    private readonly bool _seesSlowWaves = holdsSoliton && !problem.Equation.FeelsRadiation;

    /// <summary>The half width that must stay undamped, around a soliton of this frequency.</summary>
    public double Interior(double omega, double horizon, GridNeeds needs)
    {
        double soliton = double.IsFinite(omega) ? problem.Equation.Extent(omega, accuracy.ClearWidths) : 0;
        return Math.Max(needs.View, Math.Max(problem.Scales.Reach, soliton) + (0.5 * Math.Sqrt(horizon)))
            + (settings.Follows || !holdsSoliton ? 0 : problem.Field.Travel(horizon));
    }

    /// <summary>What must lie outside the interior: the layer or, with none, all the room that the fastest wave covers.</summary>
    /// <remarks>Beyond one dimension radiation thins out faster, so the strength of its slow waves does not count.</remarks>
    public double Margin(double horizon, double slowWaves, double maxWaveNumber) => settings.Boundary == Boundary.Absorbing
        ? accuracy.LayerWidth(horizon, problem.Equation.Dimension > 1 ? 0 : _seesSlowWaves ? slowWaves : 1)
        : 1.6 * maxWaveNumber * horizon;
}
