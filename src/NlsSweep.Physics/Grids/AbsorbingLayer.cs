using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Damps the wave at a rate σ(y) in the outer part of the box, so that radiation leaves and does not come back.</summary>
/// <remarks>
/// At the depth q, from 0 to 1, in a layer of width Δ, σ = a·q⁸/Δ² + b·q²⁴·kₘₐₓ/Δ. The gentle first term takes the slow waves,
/// which a steep wall would reflect. The second stops the fastest that the mesh holds before they wrap around. The
/// powers and factors minimise the echo of a free wave packet in a box of given size. A little of a fast wave still crosses the box's edge
/// before it is gone. An opaque layer, with q¹⁶ in its second term, lets under 1e-7 of its mass get that far.
/// </remarks>
internal sealed class AbsorbingLayer
{
    private const double Gentle = 3000;
    private const double Steep = 25;
    private const double SteepIfOpaque = 70;

    // How many times the fastest wave is damped on its way through.
    private const double Dampings = 3;
    private const double DampingsIfOpaque = 6;

    private readonly double[] _rates;
    private readonly double[] _mask;
    private double _maskDuration;

    public AbsorbingLayer(Grid grid, double interior, bool isOpaque = false)
    {
        (Grid, Interior) = (grid, interior);
        double width = grid.HalfWidth - interior;
        LongestPause = width / (2 * (isOpaque ? DampingsIfOpaque : Dampings) * grid.MaxWaveNumber);
        _rates = new double[grid.Side];
        _mask = new double[grid.Side];
        for (int j = 0; j < grid.Side; j++)
        {
            // The depth levels off at the edge, where a kink in σ would scatter waves to high wave numbers.
            double s = Math.Max(0, Math.Abs(grid.Coordinate(j)) - interior) / width;
            double q8 = Eighth(s * (9 - Eighth(s)) / 8);
            double steep = isOpaque ? SteepIfOpaque * q8 * q8 : Steep * q8 * q8 * q8;
            _rates[j] = (Gentle * q8 / (width * width)) + (steep * grid.MaxWaveNumber / width);
        }

        static double Eighth(double x) => x * x * x * x * (x * x * x * x);
    }

    public Grid Grid { get; }

    /// <summary>The half width of the part that is not damped.</summary>
    public double Interior { get; }

    /// <summary>The longest time between dampings in which the fastest wave cannot jump the layer.</summary>
    public double LongestPause { get; }

    /// <summary>The longest shift of the box that carries nothing but damped waves across its edge.</summary>
    public double LongestShift => (Grid.HalfWidth - Interior) / 6;

    /// <summary>ψ ← ψ·exp(−σ·duration).</summary>
    public void Damp(ComplexField wave, double duration)
    {
        if (duration != _maskDuration)
        {
            _maskDuration = duration;
            TensorPrimitives.Multiply(_rates, -duration, _mask);
            TensorPrimitives.Exp<double>(_mask, _mask);
        }

        if (Grid.Axes == 1)
        {
            DampRows(wave, 0, 1);
        }
        else
        {
            ThreadTeam.For(wave.Length / Grid.Side, wave.Length, share => DampRows(wave, share.Start, share.End));
        }
    }

    private void DampRows(ComplexField wave, int first, int end)
    {
        for (int row = first, points = Grid.Side; row < end; row++)
        {
            double across = Grid.Axes switch { 1 => 1, 2 => _mask[row], _ => _mask[row % points] * _mask[row / points] };
            DampRow(wave.Re.Slice(row * points, points), across);
            DampRow(wave.Im.Slice(row * points, points), across);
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
