using System.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// A sum of q·δ(x − a) on a mesh. Each delta is a narrow wave g at a, whose spectrum f(k) is one up to near K = π/h, and then falls
/// smoothly.
/// </summary>
/// <remarks>
/// The plain potential Σ g·q·gᵀ/h is wrong at first order in h: the modes beyond the mesh are missing, and a step moves the highest ones
/// wrongly. With the matrix W = (1/q + C)⁻¹ in place of q, and Cayley's form of the kick, Strang's step scatters slow waves as the deltas
/// do, to third order. For two deltas a distance d apart, C = −d/2 + 1/(πK) + (1/π)∫₀ᴷ [1/k² − f²·cos(kd)·(τ/2)·cot(k²τ/2)] dk.
/// </remarks>
internal sealed class MeshDeltas
{
    // A mode that turns once in a step makes the integral diverge. Only a step that the user has fixed comes near that.
    private const double LargestTurn = 5.5;

    // f falls to 1/e at this share of K, as the exponential of this power of k. The wave g, and C, end this many cells away.
    private const double Edge = 0.8;
    private const double Steepness = 12;
    private const int Reach = 56;

    private const int Nodes = 128;

    private readonly Grid _grid;
    private readonly (int Cell, double Weight)[][] _shapes;
    private readonly Matrix<double> _rootOfOverlaps;
    private readonly Complex[] _values;
    private (double Dt, Matrix<double> Matrix)? _correction;
    private (double Dt, double[] Strengths, Complex[,] Matrix)? _kick;

    /// <param name="grid">The grid.</param>
    /// <param name="offsets">Each a, from its middle.</param>
    public MeshDeltas(Grid grid, double[] offsets)
    {
        (_grid, Offsets, _values) = (grid, offsets, new Complex[offsets.Length]);
        _shapes = Array.ConvertAll(offsets, offset => Shape((offset / grid.Spacing) + (grid.Points / 2)));
        Evd<double> overlaps = Square((i, j) => _shapes[i].Join(_shapes[j], a => a.Cell, b => b.Cell, (a, b) => a.Weight * b.Weight).Sum())
            .Evd(Symmetricity.Symmetric);
        _rootOfOverlaps = overlaps.EigenVectors * overlaps.D.Map(value => Math.Sqrt(Math.Abs(value)));
    }

    public double[] Offsets { get; }

    /// <summary>Applies half of the kick of one step.</summary>
    public void HalfKick(ComplexField wave, double[] strengths, double dt)
    {
        Complex[,] kick = KickFor(strengths, dt);
        Span<double> re = wave.Re, im = wave.Im;
        for (int i = 0; i < _shapes.Length; i++)
        {
            _values[i] = 0;
            foreach ((int cell, double weight) in _shapes[i])
            {
                _values[i] += new Complex(weight * re[cell], weight * im[cell]);
            }
        }

        for (int i = 0; i < _shapes.Length; i++)
        {
            Complex change = 0;
            for (int j = 0; j < _values.Length; j++)
            {
                change += kick[i, j] * _values[j];
            }

            foreach ((int cell, double weight) in _shapes[i])
            {
                (re[cell], im[cell]) = (re[cell] + (weight * change.Real), im[cell] + (weight * change.Imaginary));
            }
        }
    }

    /// <summary>f at a share of K.</summary>
    private static double Spectrum(double share) => Math.Exp(-Math.Pow(share / Edge, Steepness));

    private static double Mean(Func<double, double> ofShare) => GaussLegendreRule.Integrate(ofShare, 0, 1, Nodes);

    private Matrix<double> Square(Func<int, int, double> entry) => Matrix<double>.Build.Dense(Offsets.Length, Offsets.Length, entry);

    private (int Cell, double Weight)[] Shape(double place) =>
    [
        .. from cell in Enumerable.Range((int)place - Reach, 2 * Reach)
           group Mean(share => Spectrum(share) * double.CosPi(share * (cell - place))) by _grid.Wrap(cell) into weights
           select (weights.Key, weights.Sum()),
    ];

    /// <summary>The matrix M of ψ ← ψ + g·M·gᵀψ. It turns each eigenvector of g·W·gᵀ/h, with the eigenvalue λ, by atan(λτ/2).</summary>
    private Complex[,] KickFor(double[] strengths, double dt)
    {
        if (_kick is { } known && known.Dt == dt && known.Strengths.AsSpan().SequenceEqual(strengths))
        {
            return known.Matrix;
        }

        _correction = _correction?.Dt == dt ? _correction : (dt, Square((i, j) => Correction(Offsets[i] - Offsets[j], dt)));
        var q = Matrix<double>.Build.DenseOfDiagonalArray(strengths);
        Matrix<double> w = (Square((i, j) => i == j ? 1 : 0) + (q * _correction.Value.Matrix)).Solve(q) / _grid.Spacing;
        Evd<double> modes = (_rootOfOverlaps.Transpose() * w * _rootOfOverlaps).Evd(Symmetricity.Symmetric);
        Matrix<double> vectors = _rootOfOverlaps.Transpose().Solve(modes.EigenVectors);
        var kick = new Complex[strengths.Length, strengths.Length];
        for (int mode = 0; mode < strengths.Length; mode++)
        {
            Complex turn = Complex.FromPolarCoordinates(1, -Math.Atan(modes.D[mode, mode] * dt / 2)) - 1;
            for (int entry = 0; entry < kick.Length; entry++)
            {
                (int i, int j) = Math.DivRem(entry, strengths.Length);
                kick[i, j] += turn * vectors[i, mode] * vectors[j, mode];
            }
        }

        _kick = (dt, strengths, kick);
        return kick;
    }

    private double Correction(double distance, double dt)
    {
        (double top, double cells) = (_grid.MaxWaveNumber, Math.Abs(Math.IEEERemainder(distance / _grid.Spacing, _grid.Points)));
        double turn = Math.Min(dt * top * top, LargestTurn);
        return cells > Reach ? 0 : ((1 + Mean(Difference)) / (Math.PI * top)) - (cells * _grid.Spacing / 2);

        double Difference(double share) => (1 / (share * share))
            - (Math.Pow(Spectrum(share), 2) * double.CosPi(share * cells) * turn / (2 * Math.Tan(share * share * turn / 2)));
    }
}
