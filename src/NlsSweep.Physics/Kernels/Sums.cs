using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Sums whose order of summation depends on the length alone, so that a resumed run repeats them exactly.</summary>
internal static unsafe class Sums
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        fixed (double* x = a, y = b[..a.Length])
        {
            return VectorWidth.Widest switch
            {
                8 => Dot<Lanes8>(x, y, a.Length),
                4 => Dot<Lanes4>(x, y, a.Length),
                2 => Dot<Lanes2>(x, y, a.Length),
                _ => Dot<Lanes1>(x, y, a.Length),
            };
        }
    }

    public static double Total(ReadOnlySpan<double> values)
    {
        Vector<double> lanes = default;
        foreach (Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            lanes += vector;
        }

        double sum = Vector.Sum(lanes);
        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(Compile.Alone)]
    private static double Dot<T>(double* x, double* y, nint length)
        where T : struct, ILanes<T>
    {
        (T first, T second, nint j) = (default, default, 0);
        for (; j + (2 * T.Count) <= length; j += 2 * T.Count)
        {
            first = T.MultiplyAdd(T.Load(x + j), T.Load(y + j), first);
            second = T.MultiplyAdd(T.Load(x + j + T.Count), T.Load(y + j + T.Count), second);
        }

        if (j + T.Count <= length)
        {
            (first, j) = (T.MultiplyAdd(T.Load(x + j), T.Load(y + j), first), j + T.Count);
        }

        double rest = 0;
        for (; j < length; j++)
        {
            rest += x[j] * y[j];
        }

        return (first + second).Sum() + rest;
    }
}
