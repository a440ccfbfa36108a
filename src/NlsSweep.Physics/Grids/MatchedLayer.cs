using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>The outer cells of a box, where each coordinate y runs off to infinity as a complex z(y), and the wave is ψ(z).</summary>
/// <remarks>
/// An outgoing wave exp(ikz) dies away there and, this being only a change of variable, none of it is reflected. So a dozen cells stand for
/// all the space beyond, for as long as the run lasts. At the depth q, from 0 to 1, z′ = 1 + 2·exp(1.3i)·sin³(πq/2)/cos²(πq/2). Of some 200
/// such maps this reflected about the least on the mesh: with 12 cells under 1e-3 of a wave from 2% to 40% of the highest wave number.
/// </remarks>
internal sealed class MatchedLayer
{
    private const int NodesInCell = 4;

    // The fade for spectra has this width in shares of the half width, and is half done this many of those before the layer.
    private const double FadeWidth = 0.13;
    private const double FadeLead = 0.8;

    private static readonly Complex Stretch = Complex.FromPolarCoordinates(2, 1.3);

    private readonly Grid _grid;
    private readonly double[] _fade;

    private MatchedLayer(Grid grid)
    {
        _grid = grid;
        _fade = [.. Enumerable.Range(0, grid.Points).Select(index =>
            SpecialFunctions.Erfc(FadeLead + ((Math.Abs(grid.Coordinate(index)) - Interior) / (FadeWidth * grid.HalfWidth))) / 2)];
    }

    /// <summary>The half width within which z = y.</summary>
    public double Interior => _grid.HalfWidth - _grid.MatchedWidth;

    public static MatchedLayer? Of(Grid grid) => grid.MatchedWidth > 0 ? new(grid) : null;

    /// <summary>d²/dz² along an axis, for the even or the odd part of a wave at the nodes from the middle outwards.</summary>
    /// <param name="parity">1 or −1.</param>
    /// <remarks>The first derivative is taken halfway between the nodes, since at them it would miss the highest mode.</remarks>
    public Matrix<Complex> SecondDerivative(int parity)
    {
        (int points, double h) = (_grid.Points, _grid.Spacing);
        var slopes = Matrix<Complex>.Build.Dense(points, points, (between, node) => between + 0.5 - node is var cells
            ? -Math.PI * double.SinPi(cells) * double.CosPi(cells / points) / (h * Math.Pow(points * double.SinPi(cells / points), 2))
            : 0);
        Matrix<Complex> whole = -slopes.TransposeThisAndMultiply(
            slopes.MapIndexed((between, _, slope) => slope / Slope(_grid.Coordinate(between) + (h / 2))));
        int middle = points / 2;
        return Matrix<Complex>.Build.Dense(middle, middle, (row, column) =>
            (whole[middle + row, middle + column] + (parity * whole[middle + row, middle - column]))
            / ((column == 0 ? 2 : 1) * Slope(row * h)));
    }

    /// <summary>ψ ← ψ·exp(i·k·z). In the last cells, which hold next to nothing, the factor is kept from growing.</summary>
    public void Modulate(ComplexField wave, SpaceVector k)
    {
        var z = new Complex[_grid.Points / 2];
        for (int node = 1; node < z.Length; node++)
        {
            (double from, double to) = ((node - 1) * _grid.Spacing, node * _grid.Spacing);
            z[node] = z[node - 1] + ContourIntegrate.GaussLegendre(Slope, from, to, NodesInCell);
        }

        for (int axis = 0; axis < _grid.Dimension; axis++)
        {
            Complex[] factors = [.. Enumerable.Range(-z.Length, _grid.Points)
                .Select(node => node == -z.Length ? 0 : Math.Sign(node) * k[axis] * z[Math.Abs(node)])
                .Select(angle => Complex.FromPolarCoordinates(Math.Exp(Math.Min(1, -angle.Imaginary)), angle.Real))];
            for (int cell = 0, stride = _grid.Stride(axis); cell < wave.Length; cell++)
            {
                wave[cell] *= factors[cell / stride % factors.Length];
            }
        }
    }

    /// <summary>Fades a wave out smoothly before the layer, whose content is too rough for a spectrum to say anything.</summary>
    public void Fade(ComplexField wave)
    {
        int points = _grid.Points;
        for (int row = 0; row < wave.Length / points; row++)
        {
            double across = _fade[row % points] * (_grid.Dimension > 2 ? _fade[row / points] : 1);
            FadeRow(wave.Re.Slice(row * points, points), across);
            FadeRow(wave.Im.Slice(row * points, points), across);
        }
    }

    private void FadeRow(Span<double> row, double across)
    {
        TensorPrimitives.Multiply(row, _fade, row);
        TensorPrimitives.Multiply(row, across, row);
    }

    /// <summary>z′.</summary>
    private Complex Slope(double y) => double.SinCosPi(Math.Max(0, Math.Abs(y) - Interior) / (2 * _grid.MatchedWidth)) is var (sin, cos)
        ? 1 + (Stretch * (sin * sin * sin / (cos * cos)))
        : 1;
}
