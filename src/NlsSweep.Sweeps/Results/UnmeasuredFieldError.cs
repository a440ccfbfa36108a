using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Results;

/// <summary>The errors of a recorded u that every pass shares, so that comparing passes does not show them.</summary>
internal static class UnmeasuredFieldError
{
    // No mesh holds a jump or a corner. The error was 0.9 of the wave's largest second difference at a jump, and 0.5 at a delta.
    private const double SecondDifferences = 1.5;

    /// <summary>What to add to the error at one of the recorded times, or null if nothing bounds it.</summary>
    public static double? Of(RecordedPoint point, int index) => point.HasUnfeltRadiation ? null
        : IsRough(point.Point.Problem) ? SecondDifferences * point.Parts(index).Sum(LargestSecondDifference)
        : 0;

    /// <summary>Whether the wave starts with a jump or a corner, or gets one from the potential. Only a wave on the line can.</summary>
    private static bool IsRough(Problem problem)
    {
        IEnumerable<Expression> ofStart = problem.Solitons.SelectMany(start => (start.U0 ?? start.R0).Nodes());
        return problem.Model.Dimension == 1 && ofStart.Where(node => Switches.IsJump(node) || IsCorner(node))
            .Concat(problem.Model.Potential.Nodes().Where(Switches.IsDelta))
            .Any(node => node.Mentions([.. Variables.OfField(1), .. Variables.OfRadiation(1)]));

        static bool IsCorner(Expression node) =>
            node is Expression.Call { Function.Name: "abs" } or Expression.Binary { Operator: Operator.Min or Operator.Max };
    }

    private static double LargestSecondDifference(Snapshot field)
    {
        return Enumerable.Range(1, field.Re.Length - 2).Max(cell => (At(cell - 1) - (2 * At(cell)) + At(cell + 1)).Magnitude);

        Complex At(int cell) => new(field.Re[cell], field.Im[cell]);
    }
}
