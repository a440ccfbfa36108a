using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// One pass of an FFT over a column of vectors. Forward, it splits each block into <c>radix</c> shorter transforms
/// (decimation in frequency); backward, it joins them again (decimation in time).
/// </summary>
internal abstract unsafe class FftPass
{
    /// <summary>The passes that transform a column of this many vectors, and the frequency that they leave in each row.</summary>
    public static (FftPass[] Passes, int[] Frequencies) Plan<T>(int rows)
        where T : struct, ILanes<T>
    {
        List<int> radices = Radices(rows, T.Count);
        var passes = new FftPass[radices.Count];
        for (int pass = 0, block = rows; pass < passes.Length; block /= radices[pass++])
        {
            passes[pass] = radices[pass] switch
            {
                2 => new Pass<T, Two>(2, block),
                3 => new Pass<T, Three>(3, block),
                4 => new Pass<T, Four>(4, block),
                5 => new Pass<T, Five>(5, block),
                6 => new Pass<T, Six>(6, block),
                _ => new Pass<T, Eight>(8, block),
            };
        }

        return (passes, [.. Enumerable.Range(0, rows).Select(row => DigitReversed(row, rows, radices))]);
    }

    /// <summary>Runs over <paramref name="length"/> doubles, a whole number of blocks.</summary>
    public abstract void Forward(double* re, double* im, int length);

    /// <inheritdoc cref="Forward"/>
    public abstract void Backward(double* re, double* im, int length);

    /// <summary>Radix 8 needs more than the sixteen registers that narrower vectors come with.</summary>
    private static List<int> Radices(int rows, int lanes)
    {
        List<int> radices = [];
        while (rows > 1)
        {
            int radix = rows % 5 == 0 ? 5
                : lanes == 8 && rows % 6 == 0 ? 6
                : rows % 3 == 0 ? 3
                : lanes == 8 && rows >= 8 && rows != 16 ? 8
                : Math.Min(rows, 4);
            radices.Add(radix);
            rows /= radix;
        }

        return radices;
    }

    private static int DigitReversed(int row, int rows, List<int> radices)
    {
        (int frequency, int weight) = (0, 1);
        foreach (int radix in radices)
        {
            rows /= radix;
            (int digit, row) = Math.DivRem(row, rows);
            frequency += digit * weight;
            weight *= radix;
        }

        return frequency;
    }

    // The radix is a type, so that each pass is compiled with its own butterfly inlined and no other.
    private struct Two;

    private struct Three;

    private struct Four;

    private struct Five;

    private struct Six;

    private struct Eight;

    private sealed class Pass<T, TRadix> : FftPass
        where T : struct, ILanes<T>
        where TRadix : struct
    {
        private readonly int _radix;
        private readonly int _stride;
        private readonly double[] _twiddles;

        public Pass(int radix, int block)
        {
            _radix = radix;
            _stride = block / radix * T.Count;
            _twiddles = new double[2 * block];
            for (int entry = 0; entry < block; entry++)
            {
                (int butterfly, int leg) = Math.DivRem(entry, radix);
                (_twiddles[(2 * entry) + 1], _twiddles[2 * entry]) = double.SinCosPi(-2.0 * butterfly * leg / block);
            }
        }

        public override void Forward(double* re, double* im, int length)
        {
            fixed (double* twiddles = _twiddles)
            {
                Sweep(re, im, length, default(NoFactors), new SharedFactors(twiddles));
            }
        }

        public override void Backward(double* re, double* im, int length)
        {
            fixed (double* twiddles = _twiddles)
            {
                Sweep(im, re, length, new SharedFactors(twiddles), default(NoFactors));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Run<TBefore, TAfter>(Butterfly<T, TBefore, TAfter> butterfly)
            where TBefore : struct, IFactors<TBefore>
            where TAfter : struct, IFactors<TAfter>
        {
            if (typeof(TRadix) == typeof(Two))
            {
                butterfly.Radix2();
            }
            else if (typeof(TRadix) == typeof(Three))
            {
                butterfly.Radix3();
            }
            else if (typeof(TRadix) == typeof(Four))
            {
                butterfly.Radix4();
            }
            else if (typeof(TRadix) == typeof(Five))
            {
                butterfly.Radix5();
            }
            else if (typeof(TRadix) == typeof(Six))
            {
                butterfly.Radix6();
            }
            else
            {
                butterfly.Radix8();
            }
        }

        /// <summary>The last pass, whose twiddle factors are all one.</summary>
        [MethodImpl(Compile.Alone)]
        private void Untwiddled(double* re, double* im, int length)
        {
            nint block = _radix * T.Count;
            for (nint j = 0; j < length; j += block)
            {
                Run<NoFactors, NoFactors>(new(re + j, im + j, T.Count, default, default));
            }
        }

        [MethodImpl(Compile.Alone)]
        private void Sweep<TBefore, TAfter>(double* re, double* im, int length, TBefore before, TAfter after)
            where TBefore : struct, IFactors<TBefore>
            where TAfter : struct, IFactors<TAfter>
        {
            (nint stride, nint radix) = (_stride, _radix);
            if (stride == T.Count)
            {
                Untwiddled(re, im, length);
                return;
            }

            for (nint start = 0; start < length; start += radix * stride)
            {
                for (nint j = start, entry = 0; j < start + stride; j += T.Count, entry += radix)
                {
                    Run<TBefore, TAfter>(new(re + j, im + j, stride, before.Skip(entry), after.Skip(entry)));
                }
            }
        }
    }
}
