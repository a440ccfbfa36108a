using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Stopping;

/// <summary>Ends a pass under any stopping rule, when the wave blows up or its grid can no longer carry it.</summary>
internal static class Breakdown
{
    // Past this spectral tail the wave on the user's mesh has nothing to do with the equation's.
    private const double HopelessTail = 1e-3;

    /// <summary>The outcome, or null if the wave is sound.</summary>
    public static Outcome? Of(Propagator wave, PreparedProblem problem, SolverSettings settings)
    {
        if (!double.IsFinite(wave.Diagnostics.Mass + wave.Diagnostics.Potential))
        {
            return new Outcome(Status.Failed, $"at t = {wave.Time:G4} the wave or beta is no longer finite");
        }

        if (settings.IsConvergenceStudy)
        {
            return null;
        }

        if (settings is { Points: not null, Until: null } && wave.Diagnostics.Tail > HopelessTail)
        {
            return Unresolved($"is too sharp for the mesh; {wave.Excess.Advice(settings)}");
        }

        if (wave.PeakFrequency < wave.ZoomedAt / 2)
        {
            return Unresolved("rebounds from a near collapse; fix half_width to follow it");
        }

        if (settings.Until is null && problem.Equation is { Model.HasLoss: true, BoundStates: GaussonFamily family }
            && !family.Reaches(wave.Diagnostics.PeakDensity))
        {
            return Unresolved("has lost too much for a logarithmic soliton to be followed; give until a time, or lessen the loss");
        }

        // On the line a wave has collapsed once it is a hundred times narrower than it began, and in space ten times.
        Equation equation = problem.Equation;
        double collapsed = equation.Dimension switch { 1 => 1e4, 2 => 1e3, _ => 1e2 };
        return wave.PeakFrequency > collapsed * problem.Scales.Frequency && equation.Nonlinearity.CanCollapse(equation.Dimension)
            ? new Outcome(Status.Collapsed, $"the wave blows up at about t = {wave.Time:G4}")
            : null;

        Outcome Unresolved(string what) => new(Status.Unresolved, $"at t = {wave.Time:G4} the wave {what}");
    }
}
