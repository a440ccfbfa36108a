using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MathNet.Numerics.Interpolation;

namespace NlsSweep.Physics.Problems;

/// <summary>A complex function that is known on a rectangular grid: the natural cubic spline through it, and zero outside.</summary>
internal sealed class SampledWave
{
    private readonly double[][] _axes;

    // The values, and their derivatives along each subset of the axes, whose bits make the index.
    private readonly Complex[][] _derivatives;

    /// <param name="axes">The ascending coordinates along each axis.</param>
    /// <param name="values">The values, with the first axis varying fastest.</param>
    public SampledWave(double[][] axes, Complex[] values)
    {
        (_axes, _derivatives) = (axes, new Complex[1 << axes.Length][]);
        _derivatives[0] = values;
        for (int subset = 1; subset < _derivatives.Length; subset++)
        {
            int axis = BitOperations.Log2((uint)subset);
            _derivatives[subset] = Differentiate(_derivatives[subset - (1 << axis)], axis);
        }

        double[] content =
            [.. axes.SelectMany(axis => axis.Prepend(axis.Length)), .. values.SelectMany(z => new[] { z.Real, z.Imaginary })];
        Digest = Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(content.Select(number => number + 0.0).ToArray().AsSpan())));
    }

    /// <summary>Whether its coordinates are x, and not y = x − d₀.</summary>
    public bool IsInLab { get; init; }

    /// <summary>The place of its largest value.</summary>
    public SpaceVector Peak => _derivatives[0].Index().MaxBy(cell => cell.Item.Magnitude).Index is var tallest
        ? SpaceVector.From(_axes.Length, axis => _axes[axis][tallest / Stride(axis) % _axes[axis].Length])
        : default;

    /// <summary>Names the numbers, whatever file they came from.</summary>
    public string Digest { get; }

    /// <summary>The function g(y) = f(scale·y + shift).</summary>
    public SampledWave Mapped(double scale, SpaceVector shift, bool? isInLab = null) =>
        new([.. _axes.Select((places, axis) => Array.ConvertAll(places, place => (place - shift[axis]) / scale))], _derivatives[0])
        {
            IsInLab = isInLab ?? IsInLab,
        };

    public Complex At(SpaceVector position) => Interpolate(position, 0, 0, 0);

    private int Stride(int axis) => _axes.Take(axis).Aggregate(1, (stride, places) => stride * places.Length);

    private Complex Interpolate(SpaceVector position, int axis, int subset, int cell, int stride = 1)
    {
        if (axis == _axes.Length)
        {
            return _derivatives[subset][cell];
        }

        double[] places = _axes[axis];
        if (!(position[axis] >= places[0] && position[axis] <= places[^1]))
        {
            return 0;
        }

        int found = Array.BinarySearch(places, position[axis]);
        int left = Math.Min(found < 0 ? ~found - 1 : found, places.Length - 2);
        double width = places[left + 1] - places[left];
        double t = (position[axis] - places[left]) / width;
        return Hermite(left, 1 - t, width) + Hermite(left + 1, t, -width);

        // One end's part of the cubic, where s runs from zero at the other end to one at this.
        Complex Hermite(int node, double s, double toOther) =>
            s * s * (((3 - (2 * s)) * Inner(node, 0)) + (toOther * (1 - s) * Inner(node, 1)));

        Complex Inner(int node, int order) =>
            Interpolate(position, axis + 1, subset + (order << axis), cell + (node * stride), stride * places.Length);
    }

    private Complex[] Differentiate(Complex[] values, int axis)
    {
        (double[] places, int stride) = (_axes[axis], Stride(axis));
        var slopes = new Complex[values.Length];
        foreach (int start in Enumerable.Range(0, values.Length).Where(cell => cell / stride % places.Length == 0))
        {
            Complex[] line = [.. places.Select((_, j) => values[start + (j * stride)])];
            CubicSpline re = CubicSpline.InterpolateNaturalSorted(places, [.. line.Select(value => value.Real)]);
            CubicSpline im = CubicSpline.InterpolateNaturalSorted(places, [.. line.Select(value => value.Imaginary)]);
            for (int j = 0; j < places.Length; j++)
            {
                slopes[start + (j * stride)] = new Complex(re.Differentiate(places[j]), im.Differentiate(places[j]));
            }
        }

        return slopes;
    }
}
