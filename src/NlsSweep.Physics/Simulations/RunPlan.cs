using NlsSweep.Physics.Census;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.Simulations;

/// <summary>One verified run: a box with some of the typed solitons, in which one part of the wave is followed.</summary>
/// <param name="Members">The typed solitons in the box, in rising order.</param>
/// <param name="Row">
/// The one whose row it gives, or null if it follows a further part that another run has found, or weighs the wave.
/// </param>
/// <param name="Target">Which part it follows.</param>
internal sealed record RunPlan(int[] Members, int? Row, Target Target)
{
    /// <summary>The problem to solve. The user's fixed settings were chosen for the rows, and need not suit a further part.</summary>
    public Problem ProblemOf(Problem whole, FinishedRun[] earlier)
    {
        if (Target.Rule == TargetRule.Weighing)
        {
            return Weighing.ProblemOf(whole, earlier[0].Outcome);
        }

        SolverSettings solver = whole.Solver with { HoldsAll = Members.Length > 1 && whole.Solver.Until is not null };
        Problem problem = whole.Following(Row ?? Members[0], Members) with { Solver = solver };
        return Row is not null || Target.Rule == TargetRule.Heavier ? problem : problem with
        {
            Solver = solver with { Method = Method.Split, HalfWidth = null, Points = null, Dt = null, Boundary = Boundary.Absorbing },
            Record = new(),
        };
    }
}
