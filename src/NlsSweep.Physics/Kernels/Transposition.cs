using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Turns the columns of a block into rows, so that lines along any axis can be transformed where they are contiguous.</summary>
internal static unsafe class Transposition
{
    /// <summary>target[c·targetStride + r] ← source[r·sourceStride + c].</summary>
    public static void Copy(ReadOnlySpan<double> source, int sourceStride, Span<double> target, int targetStride, int rows, int columns)
    {
        fixed (double* from = source[..(((rows - 1) * sourceStride) + columns)], to = target[..(((columns - 1) * targetStride) + rows)])
        {
            switch (Math.Min(VectorWidth.Widest, 1 << int.TrailingZeroCount(rows | columns)))
            {
                case 8:
                    Copy<Lanes8>(from, sourceStride, to, targetStride, rows, columns);
                    break;
                case 4:
                    Copy<Lanes4>(from, sourceStride, to, targetStride, rows, columns);
                    break;
                case 2:
                    Copy<Lanes2>(from, sourceStride, to, targetStride, rows, columns);
                    break;
                default:
                    Copy<Lanes1>(from, sourceStride, to, targetStride, rows, columns);
                    break;
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void Copy<T>(double* source, nint sourceStride, double* target, nint targetStride, nint rows, nint columns)
        where T : struct, ILanes<T>
    {
        for (nint row = 0; row < rows; row += T.Count)
        {
            for (nint column = 0; column < columns; column += T.Count)
            {
                T.Transpose(source + (row * sourceStride) + column, sourceStride, target + (column * targetStride) + row, targetStride);
            }
        }
    }
}
