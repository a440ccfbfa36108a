using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// One pass of an FFT over a column of vectors. Forward, it splits each block into <c>radix</c> shorter transforms
/// (decimation in frequency); backward, it joins them again (decimation in time).
/// </summary>
internal sealed unsafe class FftPass
{
    private static readonly ConcurrentDictionary<string, Kernel> Kernels = [];

    private readonly Kernel _forward;
    private readonly Kernel _backward;
    private readonly int _stride;
    private readonly double[] _twiddles;

    private FftPass(int lanes, int radix, int block)
    {
        _forward = Kernels.GetOrAdd($"Split{radix}x{lanes}", name => Write(name, lanes, radix, isForward: true));
        _backward = Kernels.GetOrAdd($"Join{radix}x{lanes}", name => Write(name, lanes, radix, isForward: false));
        _stride = block / radix * lanes;
        _twiddles = new double[2 * block];
        for (int entry = 0; entry < block; entry++)
        {
            (int butterfly, int leg) = Math.DivRem(entry, radix);
            (_twiddles[(2 * entry) + 1], _twiddles[2 * entry]) = double.SinCosPi(-2.0 * butterfly * leg / block);
        }
    }

    private delegate void Kernel(double* re, double* im, nint length, nint stride, double* twiddles);

    /// <summary>
    /// The passes that leave a column of vectors in blocks of <paramref name="last"/> rows, which are still to be transformed.
    /// </summary>
    /// <returns>Those passes, and the frequency that each row has once the blocks are transformed too.</returns>
    public static (FftPass[] Passes, int[] Frequencies) Plan(int lanes, int rows, int last)
    {
        List<int> radices = Radices(rows / last, lanes);
        var passes = new FftPass[radices.Count];
        for (int pass = 0, block = rows; pass < passes.Length; block /= radices[pass++])
        {
            passes[pass] = new FftPass(lanes, radices[pass], block);
        }

        radices.Add(last);
        var frequencies = new int[rows];
        for (int row = 0; row < rows; row++)
        {
            frequencies[row] = DigitReversed(row, rows, radices);
        }

        return (passes, frequencies);
    }

    /// <summary>Runs the passes in order over <paramref name="length"/> doubles, a whole number of columns.</summary>
    public static void Forward(FftPass[] passes, double* re, double* im, int length)
    {
        foreach (FftPass pass in passes)
        {
            fixed (double* twiddles = pass._twiddles)
            {
                pass._forward(re, im, length, pass._stride, twiddles);
            }
        }
    }

    /// <summary>Undoes <see cref="Forward"/>, but for a factor.</summary>
    public static void Backward(FftPass[] passes, double* re, double* im, int length)
    {
        for (int pass = passes.Length - 1; pass >= 0; pass--)
        {
            fixed (double* twiddles = passes[pass]._twiddles)
            {
                // Swapping the parts inverts the butterflies, and conjugates the twiddle factors with them.
                passes[pass]._backward(im, re, length, passes[pass]._stride, twiddles);
            }
        }
    }

    /// <summary>
    /// Radix 8 spills from the sixteen registers of the narrower vectors, where it only pays if it saves a pass of radix 2.
    /// </summary>
    private static List<int> Radices(int blocks, int lanes)
    {
        List<int> radices = [];
        while (blocks > 1)
        {
            int twos = int.TrailingZeroCount(blocks);
            int radix = blocks % 5 == 0 ? 5
                : blocks % 3 == 0 ? (twos % 2 == 1 || (lanes == 8 && twos > 2) ? 6 : 3)
                : twos == 4 && lanes == 8 ? 16
                : twos >= 3 && twos != 4 && (lanes == 8 || twos % 2 == 1) ? 8
                : Math.Min(blocks, 4);
            radices.Add(radix);
            blocks /= radix;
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

    private static Kernel Write(string name, int lanes, int radix, bool isForward)
    {
        var kernel = new KernelBuilder(name, lanes, typeof(Kernel));
        (Word re, Word im, Word stride) = (kernel.Parameter(0), kernel.Parameter(1), kernel.Parameter(3));
        var legs = new Word?[radix];
        for (int leg = 1; leg < radix; leg++)
        {
            legs[leg] = kernel.Bytes(stride, leg);
        }

        kernel.Repeat(re, kernel.Pointer(re, kernel.Bytes(kernel.Parameter(2))), () =>
        {
            Word twiddles = kernel.Parameter(4);
            kernel.Repeat(re, kernel.Pointer(re, legs[1]), () =>
            {
                new Butterfly(
                    leg => isForward ? Load(leg) : Twiddled(Load(leg), leg),
                    (leg, value) => Store(leg, isForward ? Twiddled(value, leg) : value)).Write(radix);
                kernel.Advance(re, lanes);
                kernel.Advance(im, lanes);
                kernel.Advance(twiddles, 2 * radix);
            });
            kernel.Advance(re, 0, legs[^1]);
            kernel.Advance(im, 0, legs[^1]);

            ComplexRegister Twiddled(ComplexRegister value, int leg) => leg == 0 ? value
                : value * new ComplexRegister(kernel.Broadcast(twiddles[2 * leg]), kernel.Broadcast(twiddles[(2 * leg) + 1]));
        });
        return kernel.Compile<Kernel>();

        ComplexRegister Load(int leg) => new(kernel.Load(re[0, legs[leg]]), kernel.Load(im[0, legs[leg]]));

        void Store(int leg, ComplexRegister value)
        {
            kernel.Store(re[0, legs[leg]], value.Re);
            kernel.Store(im[0, legs[leg]], value.Im);
        }
    }
}
