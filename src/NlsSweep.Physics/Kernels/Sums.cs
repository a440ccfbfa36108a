using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Sums whose order of summation depends on the length alone, so that a resumed run repeats them exactly.</summary>
internal static class Sums
{
    [MethodImpl(Compile.Alone)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(b[..a.Length]);
        Vector<double> first = default;
        Vector<double> second = default;
        int pair = 0;
        for (; pair + 1 < x.Length; pair += 2)
        {
            first += x[pair] * y[pair];
            second += x[pair + 1] * y[pair + 1];
        }

        double sum = Vector.Sum(first + second);
        for (int j = pair * Vector<double>.Count; j < a.Length; j++)
        {
            sum += a[j] * b[j];
        }

        return sum;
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
}
