using System.Numerics;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Scattering;

/// <summary>Finds the zeros of a <see cref="TransferMatrix"/>'s coefficient in the upper half plane.</summary>
/// <remarks>
/// By Jensen's formula the mean of ln|a| along the line Im ζ = η gives the sum of the zeros' heights above that line. So the search knows
/// when it has them all, and a zero that lies on the line does not upset it as it would a count.
/// </remarks>
internal sealed class EigenvalueSearch(TransferMatrix matrix, Func<int, Fourier> transforms)
{
    // This many values for each 1/(ηh) make the mean good to a small share of η.
    private const double ValuesPerHeight = 8;
    private const int FewestValues = 256;
    private const int MostValues = 1 << 20;

    // The share of the lowest height that may stay unexplained.
    private const double Slack = 0.3;

    // Starts are taken from lines whose heights are this factor apart, and a line is left after this many have failed.
    private const double LineRatio = 3;
    private const int MostFailures = 3;

    /// <summary>How many values resolve a(ζ) along the line at this height.</summary>
    public static int ValuesFor(double eta, double spacing, int atLeast = FewestValues) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(Math.Max(ValuesPerHeight / (eta * spacing), atLeast), MostValues));

    /// <summary>(ζ − zero)/(ζ − its conjugate), which is a(ζ) for a lone soliton.</summary>
    public static Complex Blaschke(Complex zeta, Complex zero) => (zeta - zero) / (zeta - Complex.Conjugate(zero));

    /// <summary>The zero nearest to a start, other than those known; or null if the secant method finds none.</summary>
    public static Complex? Polish(TransferMatrix matrix, Complex start, double firstStep, IReadOnlyList<Complex> known)
    {
        (Complex before, Complex now, Complex step) = (start + new Complex(0, firstStep * start.Imaginary), start, 0);
        Complex valueBefore = Deflated(before);
        for (int iteration = 0; iteration < 60 && now.Imaginary > 1e-4 * start.Imaginary; iteration++)
        {
            Complex value = Deflated(now);
            step = value == valueBefore ? 0 : value * (now - before) / (value - valueBefore);
            if (step.Magnitude < 1e-9 * now.Imaginary)
            {
                return now - step;
            }

            (before, valueBefore, now) = (now, value, now - (step * Math.Min(1, 0.8 * now.Imaginary / step.Magnitude)));
        }

        // Rounding hides a double zero beyond half its digits.
        return step.Magnitude < 1e-6 * now.Imaginary ? now : null;

        Complex Deflated(Complex zeta) => known.Aggregate(matrix.Coefficient(zeta), (a, zero) => a / Blaschke(zeta, zero));
    }

    /// <summary>The zeros above a height, with any lower ones that turn up, and the sum of the heights above it that are missing.</summary>
    /// <param name="lowest">That height.</param>
    /// <param name="peak">The largest |q|, above which there is no zero.</param>
    public (List<Complex> Zeros, double Missing) Above(double lowest, double peak)
    {
        List<Complex> zeros = [];
        double total = lowest < peak ? SumOfHeights(lowest, lowest) : 0;
        for (double eta = Math.Min(peak, total + lowest) * LineRatio / 2; Missing() > 0 && eta > lowest;)
        {
            eta = Math.Max(lowest, eta / LineRatio);
            Complex[] values = Line(eta);
            List<double> failed = [];
            while (Missing() > 0 && failed.Count < MostFailures)
            {
                var start = new Complex(Deepest(values, eta, zeros, failed), eta);
                if (Polish(matrix, start, 0.1, zeros) is { } zero && Math.Abs(zero.Real) * matrix.Spacing < Math.PI / 2)
                {
                    zeros.Add(zero);
                }
                else
                {
                    failed.Add(start.Real);
                }
            }
        }

        return (zeros, Missing());

        double Missing() =>
            total - zeros.Sum(zero => Math.Max(0, zero.Imaginary - lowest)) is var left && left > Slack * lowest ? left : 0;
    }

    /// <summary>The sum of the zeros' heights above a line, from as many values as resolve the line at another height.</summary>
    public double SumOfHeights(double eta, double resolved) =>
        (matrix.AlongLine(eta, transforms(ValuesFor(resolved, matrix.Spacing)))
            .Average(a => Math.Log((a.Real * a.Real) + (a.Imaginary * a.Imaginary)) / 2) - matrix.LogAtInfinity) / (2 * matrix.Spacing);

    private Complex[] Line(double eta) => matrix.AlongLine(eta, transforms(ValuesFor(eta, matrix.Spacing)));

    /// <summary>The ξ at which |a| is least once the known zeros are divided out, away from starts that have failed.</summary>
    private double Deepest(Complex[] values, double eta, List<Complex> zeros, List<double> failed)
    {
        (double least, double deepest) = (double.PositiveInfinity, 0);
        for (int place = 0; place < values.Length; place++)
        {
            double xi = matrix.XiOf(place, values.Length);
            double size = (values[place].Real * values[place].Real) + (values[place].Imaginary * values[place].Imaginary);
            foreach (Complex zero in zeros)
            {
                (double along, double below, double above) = (xi - zero.Real, eta - zero.Imaginary, eta + zero.Imaginary);
                size *= ((along * along) + (above * above)) / ((along * along) + (below * below));
            }

            (least, deepest) = size < least && !IsNear(xi) ? (size, xi) : (least, deepest);
        }

        return deepest;

        bool IsNear(double xi) => failed.Exists(other => Math.Abs(other - xi) < 2 * eta);
    }
}
