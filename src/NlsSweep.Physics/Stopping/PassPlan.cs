using NlsSweep.Physics.Census;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Stopping;

/// <summary>What one pass is asked to do.</summary>
/// <param name="Accuracy">What its automatic settings aim for.</param>
/// <param name="FitTolerance">The error of the finite time at which it may stop.</param>
/// <param name="NotBefore">The time that it must reach, so that it can be compared with the pass before.</param>
/// <param name="IsReference">Whether it checks the user's settings, and so ignores them.</param>
internal readonly record struct PassPlan(Accuracy Accuracy, double FitTolerance, double NotBefore, bool IsReference)
{
    /// <summary>Which part of the wave to follow.</summary>
    public Target Target { get; init; }

    /// <summary>When the soliton should have settled, by what the pass before saw; or null with no such pass.</summary>
    public double? Forecast { get; init; }

    /// <summary>
    /// The time at which the pass gives up, so as to start again in a larger box; or null if it may enlarge the one that it has. The echo
    /// of an enlargement changes a soliton that feels radiation for good, and comes too late for the pass before to check it.
    /// </summary>
    public double? RestartTime(PreparedProblem problem, SolverSettings settings) =>
        problem.Equation.FeelsRadiation && settings is { BoxCanGrow: true, Boundary: Boundary.Absorbing } ? Forecast : null;
}
