using MathNet.Numerics;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The radii 0, h, 2h, … for radial functions that vanish further out, with differences of twelfth order.</summary>
/// <remarks>The orthogonal modes ∇φ of L₊ are not radial, so on this mesh it can be inverted.</remarks>
internal sealed class RadialMesh
{
    private const int Reach = 6;

    private readonly double[] _weights;
    private BandMatrix? _minusLaplacian;

    public RadialMesh(int dimension, double spacing, double extent)
    {
        (Dimension, Spacing) = (dimension, spacing);
        Radii = Generate.Map(Generate.LinearRangeInt32(0, (int)(extent / spacing) + 1), j => j * spacing);
        double sphere = dimension == 1 ? 2 : 2 * Math.PI * (dimension - 1);
        _weights = Generate.Map(Radii, r => sphere * spacing * Math.Pow(r, dimension - 1));
        _weights[0] /= 2;
        if (dimension == 2)
        {
            // The integrand r·f is odd, so the trapezoidal rule needs Euler and Maclaurin's corrections.
            _weights[0] += sphere * spacing * spacing * 11 / 120;
            _weights[1] -= sphere * spacing * spacing / 120;
        }
    }

    public int Dimension { get; }

    public double Spacing { get; }

    public double[] Radii { get; }

    /// <summary>−Δ = −∂²/∂r² − (d − 1)/r·∂/∂r.</summary>
    public BandMatrix MinusLaplacian => _minusLaplacian ??= Differences();

    /// <summary>∫ f·g over the whole space.</summary>
    public double Inner(ReadOnlySpan<double> f, ReadOnlySpan<double> g)
    {
        double sum = 0;
        for (int j = 0; j < _weights.Length; j++)
        {
            sum += _weights[j] * f[j] * g[j];
        }

        return sum;
    }

    public double[] Map(Func<int, double> value) => Generate.Map(Generate.LinearRangeInt32(0, Radii.Length - 1), value);

    /// <summary>Three functions on another mesh, carried over to this one.</summary>
    public double[][] Take(RadialMesh other, params double[][] functions)
    {
        double[][] tables = Array.ConvertAll(functions, function => TableLookup.Table(function));
        double[][] values = Array.ConvertAll(functions, _ => new double[Radii.Length]);
        TableLookup.Read(tables, tables[0].Length, other.Spacing, Radii, values, new double[Radii.Length]);
        return values;
    }

    private BandMatrix Differences()
    {
        var matrix = new BandMatrix(Radii.Length, Reach);
        for (int k = 1; k <= Reach; k++)
        {
            // The weights of the neighbours at ±k in the central first and second differences.
            double first = (k % 2 == 0 ? -1 : 1) * SpecialFunctions.Binomial(2 * Reach, Reach + k)
                / (SpecialFunctions.Binomial(2 * Reach, Reach) * k * Spacing);
            double second = 2 * first / (k * Spacing);
            for (int row = 0; row < Radii.Length; row++)
            {
                // At the centre, (∂f/∂r)/r is ∂²f/∂r².
                (double even, double odd) = row == 0 ? (Dimension * second, 0) : (second, first * (Dimension - 1) / Radii[row]);
                matrix[row, row] += 2 * even;
                matrix[row, Math.Abs(row - k)] -= even - odd;
                if (row + k < Radii.Length)
                {
                    matrix[row, row + k] -= even + odd;
                }
            }
        }

        return matrix;
    }
}
