using System.Numerics;

namespace NlsSweep.Physics.Grids;

/// <summary>Sums the Fourier series of values on a periodic grid at other places, one axis at a time.</summary>
/// <remarks>
/// A node that lies c cells before a place has the weight sin(πc)·cot(πc/N)/N. With c = k + δ for a whole k, the sine is ±sin(πδ), and
/// the cotangent follows from that of πk/N by the addition theorem. So each place takes only two trigonometric functions.
/// </remarks>
internal sealed class TrigonometricInterpolation(Grid grid)
{
    // Closer to a node than this share of a cell, a place is on it.
    private const double OnANode = 1e-13;

    private readonly double[] _cotangents =
        [.. Enumerable.Range(0, grid.Points).Select(k => double.CosPi((double)k / grid.Points) / double.SinPi((double)k / grid.Points))];

    /// <summary>Replaces one axis by other places along it.</summary>
    /// <param name="values">The values, with the earlier axes replaced already.</param>
    /// <param name="stride">How far apart the neighbours along this axis lie.</param>
    /// <param name="places">Each place, and a factor on the values there.</param>
    public Complex[] Along(Complex[] values, int stride, (double Y, Complex Factor)[] places)
    {
        (int points, int slabs) = (grid.Points, values.Length / (stride * grid.Points));
        (var result, var weights) = (new Complex[slabs * places.Length * stride], new double[points]);
        foreach ((int place, (double y, Complex factor)) in places.Index().Where(one => one.Item.Factor != 0))
        {
            Weigh(y, weights);
            for (int slab = 0; slab < slabs; slab++)
            {
                Span<Complex> sums = result.AsSpan(((slab * places.Length) + place) * stride, stride);
                for (int node = 0, cell = slab * points * stride; node < points; node++)
                {
                    for (int inner = 0; inner < stride; inner++)
                    {
                        sums[inner] += weights[node] * values[cell++];
                    }
                }

                foreach (ref Complex sum in sums)
                {
                    sum *= factor;
                }
            }
        }

        return result;
    }

    private void Weigh(double y, double[] weights)
    {
        int points = grid.Points;
        double cells = Math.IEEERemainder(y / grid.Spacing, points) + (points / 2);
        (int nearest, double offset) = ((int)Math.Round(cells) % points, cells - Math.Round(cells));
        (double sine, double tangent) = (double.SinPi(offset) / points, double.TanPi(offset / points));
        weights[nearest] = Math.Abs(offset) < OnANode ? 1 : sine / tangent;
        for (int k = 1; k < points; k++)
        {
            sine = -sine;
            int node = nearest >= k ? nearest - k : nearest - k + points;
            weights[node] = sine * (_cotangents[k] - tangent) / (1 + (tangent * _cotangents[k]));
        }
    }
}
