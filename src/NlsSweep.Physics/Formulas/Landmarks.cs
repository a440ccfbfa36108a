using System.Numerics;
using MathNet.Numerics.RootFinding;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>Finds where a formula may hide a narrow feature, which evenly or geometrically spaced samples would step over.</summary>
/// <remarks>
/// Whatever is placed away from the origin is placed by a sum that vanishes there, as x − 300 does in exp(−(x − 300)²), or |x| − 5
/// in a double barrier. Such sums vary slowly, so their roots are easy to find.
/// </remarks>
internal sealed class Landmarks(Formula formula, string[] coordinates)
{
    private readonly CompiledFormula[] _sums =
    [
        .. from node in formula.Nodes().Where(node => node is Binary { Operator: Operator.Add or Operator.Subtract }).Distinct()
           let sum = new Formula(node)
           where sum.Names().All(coordinates.Contains)
           select new CompiledFormula(sum, coordinates),
    ];

    /// <summary>The distances s at which a real sum changes sign on the line <paramref name="through"/> + s·direction.</summary>
    /// <param name="through">A point of the line.</param>
    /// <param name="direction">Its unit vector.</param>
    /// <param name="farthest">About how far to look, either way.</param>
    public List<double> Along(SpaceVector through, SpaceVector direction, double farthest)
    {
        // No typed number lies on this ladder, so a root always lies between two rungs.
        double[] ahead = [.. Enumerable.Range(0, 16).Select(rung => farthest * Math.Exp(0.1 - (1.5 * rung)))];
        double[] rungs = [.. ahead.Select(place => -place), .. ahead.Reverse()];
        List<double> roots = [];
        foreach (CompiledFormula sum in _sums)
        {
            double[] values = Evaluate(sum, rungs);
            for (int rung = 1; rung < rungs.Length; rung++)
            {
                if (values[rung - 1] * values[rung] < 0)
                {
                    Brent.TryFindRoot(place => Evaluate(sum, [place])[0], rungs[rung - 1], rungs[rung], 1e-9, 200, out double root);
                    roots.AddRange(double.IsFinite(root) ? [root] : []);
                }
            }
        }

        return roots;

        double[] Evaluate(CompiledFormula sum, double[] places)
        {
            var values = new Complex[places.Length];
            double[][] columns = [.. coordinates.Select((_, axis) => Array.ConvertAll(places, s => through[axis] + (s * direction[axis])))];
            sum.Evaluate(columns, values);
            return Array.ConvertAll(values, value => value.Imaginary == 0 && double.IsFinite(value.Real) ? value.Real : double.NaN);
        }
    }

    /// <summary>Distances on both sides of a landmark, ever further apart, which sample a feature of any size in a range.</summary>
    public static IEnumerable<double> Offsets(double nearest, double farthest)
    {
        for (double distance = nearest; distance < farthest; distance *= 1.15)
        {
            yield return -distance;
            yield return distance;
        }
    }
}
