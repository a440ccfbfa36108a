using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Sweeps.Results;

/// <summary>The errors of a recorded u that every pass shares, so that comparing passes does not show them.</summary>
internal static class UnmeasuredFieldError
{
    // No mesh holds a corner. Between two nodes its error is 0.4 of the wave's largest second difference, and more on a mesh that was
    // refined after the wave was sampled.
    private const double SecondDifferences = 1.5;

    // A corner in a term makes the wave's third derivative jump. The modes beyond the mesh then add up to 0.8 of the wave's roughness.
    private const double Roughnesses = 2;

    /// <summary>What to add to the error at one of the recorded times, or null if nothing bounds it.</summary>
    /// <remarks>On any mesh, a wave that starts with a jump is wrong there by a share of the jump, and later in other places.</remarks>
    public static double? Of(RecordedPoint point, int index)
    {
        Problem problem = point.Point.Problem;
        string[] place = [.. Variables.OfField(problem.Model.Dimension), Variables.Profile];
        Formula[] starts = [.. problem.Solitons.Select(start => start.U0 ?? start.R0)];
        bool jumps = starts.SelectMany(start => start.Nodes()).Any(node => Switches.IsJump(node) && node.Mentions(place));
        bool hasCorner = starts.Any(start => CornerSyntax.MayHaveCorner(WithPositiveProfile(start), place))
            || problem.Model.Potential.Nodes().Any(Switches.IsDelta);
        bool feelsCorner = new[] { problem.Model.Potential, problem.Model.Beta, problem.Model.Loss }
            .Any(term => CornerSyntax.MayHaveCorner(term.Root, Variables.AnyLabCoordinate));
        return point.HasUnfeltRadiation || jumps ? null
            : hasCorner ? SecondDifferences * point.Parts(index).Sum(LargestSecondDifference)
            : feelsCorner ? Roughnesses * point.Parts(index).Sum(LargestRoughness)
            : 0;
    }

    /// <summary>A root of φ is smooth. Only its sign matters here, so an exponential stands in for it.</summary>
    private static Expression WithPositiveProfile(Formula start) => start
        .Replace(name => name == Variables.Profile ? Expression.Apply(Function.ByName["exp"], new Expression.Name(name)) : null).Root;

    private static double LargestRoughness(Snapshot field) => Enumerable.Range(0, field.Grid.Axes).Select(field.Grid.Stride).Max(stride =>
        Roughness.Along(field.Re, stride, field.Grid.Side, wraps: false)
            .Zip(Roughness.Along(field.Im, stride, field.Grid.Side, wraps: false), double.Hypot).Max());

    private static double LargestSecondDifference(Snapshot field)
    {
        return Enumerable.Range(0, field.Grid.Axes).Select(field.Grid.Stride).Max(stride => Enumerable
            .Range(stride, field.Re.Length - (2 * stride))
            .Max(cell => (At(cell - stride) - (2 * At(cell)) + At(cell + stride)).Magnitude));

        Complex At(int cell) => new(field.Re[cell], field.Im[cell]);
    }
}
