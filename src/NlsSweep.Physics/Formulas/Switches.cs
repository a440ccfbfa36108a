using System.Globalization;
using System.Numerics;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Formulas;

/// <summary>Finds where a formula switches from one smooth piece to another, as step(x − 1), (t &lt; 5) and min(t, 2) do.</summary>
internal static class Switches
{
    // The search samples a range evenly, at distances from zero that grow by a fixed ratio, and around the formula's landmarks.
    private const int EvenSamples = 1 << 13;
    private const double Ratio = 1.01;
    private const double Nearest = 1e-9;
    private const int Bisections = 110;

    // A comparison takes numbers that agree to 14 digits for equal, so a place is known to one digit less.
    private const string Digits = "G13";

    /// <summary>Whether a node's value changes only by jumps.</summary>
    public static bool IsJump(Expression node) => IsStep(node) || node is Call { Function.Name: "sign" or "floor" or "ceil" or "round" };

    /// <summary>Whether it is a step or a comparison, which are written only to make a jump.</summary>
    public static bool IsStep(Expression node) => node is Call { Function.Name: "step" }
        or Binary { Operator: Operator.Less or Operator.AtMost or Operator.Equal or Operator.And or Operator.Or };

    public static bool IsDelta(Expression node) => node is Call { Function.Name: "delta" };

    /// <summary>Whether a formula has no jump and no delta.</summary>
    public static bool IsSmooth(Formula formula) => !formula.Nodes().Any(node => IsJump(node) || IsDelta(node));

    /// <summary>The nodes that jump as one variable alone changes.</summary>
    public static IEnumerable<Expression> Jumps(Formula formula, string variable) =>
        formula.Nodes().Where(node => IsJump(node) && NamesOnly(node, variable)).Distinct();

    /// <summary>For each abs, min and max of one variable alone, an expression that jumps at its corner.</summary>
    public static IEnumerable<Expression> Corners(Formula formula, string variable) =>
        formula.Nodes().Select(node => node switch
        {
            Call { Function.Name: "abs" } call => SignOf(call.Argument),
            Binary { Operator: Operator.Min or Operator.Max } pair => Combine(Operator.Less, pair.Left, pair.Right),
            _ => null,
        }).OfType<Expression>().Where(node => NamesOnly(node, variable)).Distinct();

    public static Expression SignOf(Expression argument) => Apply(Function.ByName["sign"], argument);

    /// <summary>The places in a range where any of these expressions jumps, in rising order; or null if there are too many.</summary>
    public static double[]? Places(IEnumerable<Expression> jumps, string variable, (double From, double To) range, int most)
    {
        SortedSet<double> places = [];
        foreach (Formula formula in jumps.Select(jump => new Formula(jump)))
        {
            var compiled = new CompiledFormula(formula, [variable]);
            double[] samples = Samples(formula, variable, range);
            var values = new Complex[samples.Length];
            compiled.Evaluate([samples], values);
            for (int j = 1; j < samples.Length && places.Count <= most; j++)
            {
                // There may be several between two samples.
                for (double low = samples[j - 1]; places.Count <= most && Differ(j, ref low, out double place);)
                {
                    places.Add(place);
                }
            }

            bool Differ(int j, ref double low, out double place)
            {
                (Complex first, double high) = (low == samples[j - 1] ? values[j - 1] : At(low), samples[j]);
                place = 0;
                if (first.Equals(values[j]) || first.Imaginary != 0 || values[j].Imaginary != 0)
                {
                    return false;
                }

                for (int halving = 0; halving < Bisections && (low + high) / 2 is var middle && middle > low && middle < high; halving++)
                {
                    (low, high) = At(middle).Equals(first) ? (middle, high) : (low, middle);
                }

                (place, low) = (Rounded(high), high);
                return true;
            }

            Complex At(double place)
            {
                Span<Complex> value = stackalloc Complex[1];
                compiled.Evaluate([[place]], value);
                return value[0];
            }
        }

        return places.Count <= most ? [.. places] : null;
    }

    private static bool NamesOnly(Expression node, string variable) => new Formula(node).Names() is [var only] && only == variable;

    private static double Rounded(double place) =>
        Math.Abs(place) < Nearest * Nearest
            ? 0
            : double.Parse(place.ToString(Digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double[] Samples(Formula formula, string variable, (double From, double To) range)
    {
        double farthest = Math.Max(Math.Abs(range.From), Math.Abs(range.To));
        double[] distances =
            [0, .. Enumerable.Range(0, (int)Math.Log(Math.Max(2 * farthest / Nearest, 1), Ratio))
                .Select(j => Nearest * Math.Pow(Ratio, j))];
        IEnumerable<double> around =
            from landmark in new Landmarks(formula, [variable]).Along(default, new(1), farthest).Append(0).Distinct()
            from distance in landmark == 0 ? distances : distances.Where((_, j) => j % 16 == 0)
            from sign in (int[])[-1, 1]
            select landmark + (sign * distance);
        return
        [
            .. MathNet.Numerics.Generate.LinearSpaced(EvenSamples, range.From, range.To)
                .Concat(around.Where(place => place > range.From && place < range.To)).Order(),
        ];
    }
}
