using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Damps the wave at a rate σ(y) in the outer part of the box, so that radiation leaves and does not come back.</summary>
/// <remarks>
/// At the depth q, from 0 to 1, in a layer of width Δ, σ = a·q⁴/Δ² + b·q¹²·kₘₐₓ/Δ. The gentle first term takes the slow waves,
/// which a steep wall would reflect. The second stops the fastest that the mesh holds before they wrap around.
/// </remarks>
internal sealed class AbsorbingLayer
{
    private static readonly double Gentle = Tune.K("GENTLE", 1000);
    private static readonly double Steep = Tune.K("STEEP", 50);

    private readonly double[] _rates;
    private readonly double[] _mask;
    private double _maskDuration;

    public AbsorbingLayer(Grid grid, double interior)
    {
        (Grid, Interior) = (grid, interior);
        double width = grid.HalfWidth - interior;
        _rates = new double[grid.Points];
        _mask = new double[grid.Points];
        for (int j = 0; j < grid.Points; j++)
        {
            // The depth levels off at the edge, where a kink in σ would scatter waves to high wave numbers.
            double s = Math.Max(0, Math.Abs(grid.Coordinate(j)) - interior) / width;
            double q4 = Fourth(s * (9 - Fourth(s * s)) / 8);
            _rates[j] = (Gentle * q4 / (width * width)) + (Steep * q4 * q4 * q4 * grid.MaxWaveNumber / width);
        }

        static double Fourth(double x) => x * x * x * x;
    }

    public Grid Grid { get; }

    /// <summary>The half width of the part that is not damped.</summary>
    public double Interior { get; }

    /// <summary>The longest time between dampings in which the fastest wave cannot jump the layer.</summary>
    public double LongestPause => (Grid.HalfWidth - Interior) / (Tune.K("PAUSE", 6) * Grid.MaxWaveNumber);

    /// <summary>ψ ← ψ·exp(−σ·duration).</summary>
    public void Damp(ComplexField wave, double duration)
    {
        if (duration != _maskDuration)
        {
            _maskDuration = duration;
            TensorPrimitives.Multiply(_rates, -duration, _mask);
            TensorPrimitives.Exp<double>(_mask, _mask);
        }

        for (int start = 0; start < wave.Length; start += Grid.Points)
        {
            double across = 1;
            for (int axis = 1; axis < Grid.Dimension; axis++)
            {
                across *= _mask[Grid.IndexAlong(axis, start)];
            }

            DampRow(wave.Re.Slice(start, Grid.Points), across);
            DampRow(wave.Im.Slice(start, Grid.Points), across);
        }
    }

    private void DampRow(Span<double> row, double across)
    {
        TensorPrimitives.Multiply(row, _mask, row);
        if (across != 1)
        {
            TensorPrimitives.Multiply(row, across, row);
        }
    }
}
