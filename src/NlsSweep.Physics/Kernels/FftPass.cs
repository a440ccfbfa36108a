using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// One pass of an FFT over a column of vectors. Forward, it splits each block into <c>radix</c> shorter transforms
/// (decimation in frequency); backward, it joins them again (decimation in time).
/// </summary>
internal abstract unsafe class FftPass
{
    /// <summary>A pass over blocks of <paramref name="block"/> vectors.</summary>
    public static FftPass Create<T>(int radix, int block)
        where T : struct, ILanes<T> => radix switch
        {
            2 => new Pass<T, Two>(radix, block),
            3 => new Pass<T, Three>(radix, block),
            4 => new Pass<T, Four>(radix, block),
            5 => new Pass<T, Five>(radix, block),
            8 => new Pass<T, Eight>(radix, block),
            _ => throw new ArgumentOutOfRangeException(nameof(radix)),
        };

    /// <summary>Runs over <paramref name="length"/> doubles, a whole number of blocks.</summary>
    public abstract void Forward(double* re, double* im, int length);

    /// <inheritdoc cref="Forward"/>
    public abstract void Backward(double* re, double* im, int length);

    // The radix is a type, so that each pass is compiled with its own butterfly inlined and no other.
    private struct Two;

    private struct Three;

    private struct Four;

    private struct Five;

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
