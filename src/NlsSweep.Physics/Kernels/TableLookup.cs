using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace NlsSweep.Physics.Kernels;

/// <summary>Reads even functions between the entries of their tables, by the polynomial through the nearest eight.</summary>
internal static class TableLookup
{
    private const int Stencil = 8;
    private const int Before = 3;

    // Row n holds the coefficient of tⁿ in each of Lagrange's polynomials, where t is measured from the middle of the stencil.
    private static readonly double[] Coefficients = Lagrange();

    /// <summary>A table for values at 0, h, 2h, …: their mirror image stands before them, and zeros after.</summary>
    public static double[] Table(ReadOnlySpan<double> values) => [values[3], values[2], values[1], .. values, .. new double[Stencil]];

    /// <summary>The values that a table was made of.</summary>
    public static ReadOnlySpan<double> Values(ReadOnlySpan<double> table) => table[Before..^Stencil];

    /// <summary>Reads three tables of one length, and the slope of the first, at each of <paramref name="places"/>/h.</summary>
    [MethodImpl(Compile.Alone)]
    public static void Read(
        double[][] tables, int length, double spacing, ReadOnlySpan<double> places, ReadOnlySpan<double[]> values, Span<double> slopes)
    {
        ReadOnlySpan<Vector256<double>> rows = MemoryMarshal.Cast<double, Vector256<double>>(Coefficients);
        (double[] first, double[] second, double[] third, double perSpacing) = (values[0], values[1], values[2], 1 / spacing);
        for (int j = 0; j < places.Length; j++)
        {
            double place = Math.Min(places[j] * perSpacing, length - Stencil);
            int entry = (int)place;
            var t = Vector256.Create(place - entry - 0.5);
            (Vector256<double> low, Vector256<double> high) = (rows[14], rows[15]);
            (Vector256<double> lowSlope, Vector256<double> highSlope) = (default, default);
            for (int power = Stencil - 2; power >= 0; power--)
            {
                (lowSlope, highSlope) = ((lowSlope * t) + low, (highSlope * t) + high);
                (low, high) = ((low * t) + rows[2 * power], (high * t) + rows[(2 * power) + 1]);
            }

            first[j] = Weigh(tables[0], entry, low, high);
            second[j] = Weigh(tables[1], entry, low, high);
            third[j] = Weigh(tables[2], entry, low, high);
            slopes[j] = Weigh(tables[0], entry, lowSlope, highSlope) * perSpacing;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weigh(double[] table, int entry, Vector256<double> low, Vector256<double> high) =>
        Vector256.Sum((Vector256.Create(table, entry) * low) + (Vector256.Create(table, entry + 4) * high));

    private static double[] Lagrange()
    {
        var coefficients = new double[Stencil * Stencil];
        for (int node = 0; node < Stencil; node++)
        {
            Polynomial basis = Enumerable.Range(0, Stencil).Where(other => other != node)
                .Aggregate(new Polynomial(1.0), (product, other) => product * new Polynomial(3.5 - other, 1) / (node - other));
            for (int power = 0; power < Stencil; power++)
            {
                coefficients[(power * Stencil) + node] = basis.Coefficients[power];
            }
        }

        return coefficients;
    }
}
