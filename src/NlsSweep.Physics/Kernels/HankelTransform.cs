using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// Expands a radial function on its <see cref="Shells"/> in the standing waves that vanish on the next shell out. With each value weighted
/// by the root of its volume, this is a symmetric orthogonal matrix. It serves one thread.
/// </summary>
internal sealed unsafe class HankelTransform : LineTransform
{
    private const int MostSharedEntries = 1 << 23;
    private const int RowsAtOnce = 16;

    private static readonly ConcurrentDictionary<(int Dimension, int Length), double[]> Matrices = new();

    private readonly Shells _shells;
    private readonly int[] _modes;
    private readonly double[] _roots;
    private readonly double[] _matrix;
    private readonly ComplexField _line;

    public HankelTransform(int dimension, int length)
    {
        (_shells, _modes, _line) = (Shells.In(dimension), [.. Enumerable.Range(1, length)], new ComplexField(Padded(length)));
        _roots = Array.ConvertAll(_shells.Volumes[..length], Math.Sqrt);
        if (!Matrices.ContainsKey((dimension, length)) && Matrices.Values.Sum(matrix => matrix.LongLength) > MostSharedEntries)
        {
            Matrices.Clear();
        }

        _matrix = Matrices.GetOrAdd((dimension, length), _ => BuildMatrix());
    }

    public override ReadOnlySpan<int> Modes => _modes;

    /// <summary>The radius at which every mode vanishes.</summary>
    private double Wall => _shells.Radii[_modes.Length];

    /// <summary>What gives a mode the norm that it has in a discrete Fourier transform of this length.</summary>
    private double Norm => Math.Sqrt(_modes.Length) / Math.Pow(2 * Wall, _shells.Dimension / 2.0);

    /// <summary>A mode's wave number, where the shells lie about one apart.</summary>
    public double WaveNumber(int position) => Math.PI * _shells.Radii[position] / Wall;

    public override void Forward(Span<double> re, Span<double> im)
    {
        TensorPrimitives.Multiply(re, _roots, re);
        TensorPrimitives.Multiply(im, _roots, im);
        Multiply(re, im);
    }

    public override void Backward(Span<double> re, Span<double> im)
    {
        Multiply(re, im);
        TensorPrimitives.Divide(re, _roots, re);
        TensorPrimitives.Divide(im, _roots, im);
    }

    public override void Prepare(ComplexField symbol, ComplexField multiplier)
    {
        symbol.CopyTo(multiplier);
        multiplier.Scale(1.0 / _modes.Length);
    }

    public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        Forward(re, im);
        Pointwise.Multiply(re, im, multiplier);
        Backward(re, im);
    }

    /// <summary>The function that has this spectrum, at any radius.</summary>
    public System.Numerics.Complex At(ComplexField spectrum, double radius)
    {
        System.Numerics.Complex sum = 0;
        for (int mode = 0; mode < _modes.Length && radius < Wall; mode++)
        {
            sum += _roots[mode] * _shells.StandingWave(WaveNumber(mode) * radius) * spectrum[mode];
        }

        return Norm / _modes.Length * sum;
    }

    private static int Padded(int length) => (length + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce;

    /// <summary>Each block of rows is stored column by column, in the order in which it is read.</summary>
    private double[] BuildMatrix()
    {
        int length = _modes.Length;
        var matrix = new double[Padded(length) * length];
        for (int row = 0; row < length; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                matrix[Place(row, column)] = matrix[Place(column, row)] =
                    Norm * _roots[row] * _roots[column] * _shells.StandingWave(WaveNumber(row) * _shells.Radii[column]);
            }
        }

        return matrix;

        int Place(int row, int column) => (((row / RowsAtOnce * length) + column) * RowsAtOnce) + (row % RowsAtOnce);
    }

    private void Multiply(Span<double> re, Span<double> im)
    {
        fixed (double* matrix = _matrix, x = re, y = im, toRe = _line.Re, toIm = _line.Im)
        {
            switch (VectorWidth.Widest)
            {
                case 8:
                    Multiply<Lanes8>(matrix, x, y, toRe, toIm, _modes.Length);
                    break;
                case 4:
                    Multiply<Lanes4>(matrix, x, y, toRe, toIm, _modes.Length);
                    break;
                default:
                    Multiply<Lanes2>(matrix, x, y, toRe, toIm, _modes.Length);
                    break;
            }
        }

        _line.Re[..re.Length].CopyTo(re);
        _line.Im[..re.Length].CopyTo(im);
    }

    [MethodImpl(Compile.Alone)]
    private static void Multiply<T>(double* matrix, double* re, double* im, double* toRe, double* toIm, nint length)
        where T : struct, ILanes<T>
    {
        for (nint row = 0; row < length; row += 2 * T.Count)
        {
            double* entries = matrix + (row / RowsAtOnce * RowsAtOnce * length) + (row % RowsAtOnce);
            ComplexLanes<T> upper = default, lower = default;
            for (nint column = 0; column < length; column++, entries += RowsAtOnce)
            {
                var value = new ComplexLanes<T>(T.Broadcast(re[column]), T.Broadcast(im[column]));
                upper = upper.Plus(T.Load(entries), value);
                lower = lower.Plus(T.Load(entries + T.Count), value);
            }

            upper.Store(toRe + row, toIm + row);
            lower.Store(toRe + row + T.Count, toIm + row + T.Count);
        }
    }
}
