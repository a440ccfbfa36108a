using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>The dense symmetric matrix of the Hankel transform in the plane. All those of one size share their entries.</summary>
internal sealed unsafe class BesselMatrix : HankelTransform.IOrthogonalMatrix
{
    private const int MostSharedEntries = 1 << 23;
    private const int RowsAtOnce = 16;

    private static readonly ConcurrentDictionary<int, double[]> Shared = new();

    private readonly double[] _entries;
    private readonly ComplexField _product;

    public BesselMatrix(int size, Func<int, int, double> entry)
    {
        if (!Shared.ContainsKey(size) && Shared.Values.Sum(entries => entries.LongLength) > MostSharedEntries)
        {
            Shared.Clear();
        }

        (_entries, _product) = (Shared.GetOrAdd(size, Tabulate, entry), new ComplexField(Padded(size)));
    }

    public void Multiply(Span<double> re, Span<double> im)
    {
        fixed (double* matrix = _entries, x = re, y = im, toRe = _product.Re, toIm = _product.Im)
        {
            switch (VectorWidth.Widest)
            {
                case 8:
                    Multiply<Lanes8>(matrix, x, y, toRe, toIm, re.Length);
                    break;
                case 4:
                    Multiply<Lanes4>(matrix, x, y, toRe, toIm, re.Length);
                    break;
                default:
                    Multiply<Lanes2>(matrix, x, y, toRe, toIm, re.Length);
                    break;
            }
        }

        _product.Re[..re.Length].CopyTo(re);
        _product.Im[..re.Length].CopyTo(im);
    }

    private static int Padded(int size) => (size + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce;

    /// <summary>Each block of rows is stored column by column, in the order in which it is read.</summary>
    private static double[] Tabulate(int size, Func<int, int, double> entry)
    {
        var entries = new double[Padded(size) * size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                entries[Place(row, column)] = entries[Place(column, row)] = entry(row, column);
            }
        }

        return entries;

        int Place(int row, int column) => (((row / RowsAtOnce * size) + column) * RowsAtOnce) + (row % RowsAtOnce);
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
