using System.Numerics;
using MathNet.Numerics.Integration;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Splitting;

/// <summary>q·δ(x − a) on a mesh. It turns the phase of the one wave that holds every mode alike and peaks at a.</summary>
/// <remarks>
/// The plain strength W = q/h is wrong at first order in h: the modes beyond the mesh are missing, and the step moves the highest ones
/// wrongly. With (τ/2h)·cot(τW/2) = 1/q + 1/(πK) + (1/π)∫₀ᴷ [1/k² − (τ/2)·cot(k²τ/2)] dk, where K = π/h, Strang's step scatters slow waves
/// as the delta does, to third order.
/// </remarks>
internal sealed class MeshDelta
{
    // A mode that turns once in a step makes the integral diverge. Only a step that the user has fixed comes near that.
    private const double LargestTurn = 5.5;

    private readonly Grid _grid;
    private readonly double[] _shape;
    private readonly double _norm;
    private (double Dt, double Correction) _known;

    /// <param name="grid">The grid.</param>
    /// <param name="offset">a, from its middle.</param>
    public MeshDelta(Grid grid, double offset)
    {
        _grid = grid;
        _shape = [.. Enumerable.Range(0, grid.Points).Select(cell => (offset - grid.Coordinate(cell)) / grid.Spacing)
            .Select(cells => Math.IEEERemainder(cells, grid.Points))
            .Select(cells => Math.Abs(cells) < 1e-10 ? 1 : double.SinPi(cells) / (grid.Points * double.TanPi(cells / grid.Points)))];

        // Between cells it lacks a part of the highest mode.
        _norm = Sums.Dot(_shape, _shape);
    }

    /// <summary>Applies half of the kick of one step.</summary>
    public void HalfKick(ComplexField wave, double strength, double dt)
    {
        double angle = Math.Atan(_norm * dt * strength / (2 * _grid.Spacing * (1 + (strength * Correction(dt)))));
        Complex change =
            (Complex.FromPolarCoordinates(1, -angle) - 1) / _norm * new Complex(Sums.Dot(_shape, wave.Re), Sums.Dot(_shape, wave.Im));
        Fields.Add(wave.Re, change.Real, _shape);
        Fields.Add(wave.Im, change.Imaginary, _shape);
    }

    private double Correction(double dt)
    {
        if (_known.Dt != dt)
        {
            (double top, double tau) = (_grid.MaxWaveNumber, Math.Min(dt, LargestTurn / Math.Pow(_grid.MaxWaveNumber, 2)));
            double ofStep = GaussLegendreRule.Integrate(k => (1 / (k * k)) - (tau / (2 * Math.Tan(k * k * tau / 2))), 0, top, 20);
            _known = (dt, ((1 / top) + ofStep) / Math.PI);
        }

        return _known.Correction;
    }
}
