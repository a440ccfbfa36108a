using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>The FFT for a length N = W·M whose prime factors are 2, 3 and 5, where the vector width W divides M.</summary>
/// <remarks>
/// The line is read as M rows of W lanes. First each lane is transformed down the rows, by passes whose butterflies act on
/// whole vectors. Then each square of W rows is transposed, twiddled and transformed across what were its lanes:
/// X[k + M·s] = Σₗ exp(−2πi·l·s/W) · exp(−2πi·l·k/N) · Yₗ[k]. Nothing is ever put back in order. The plan is immutable.
/// </remarks>
internal sealed unsafe class MixedRadixTransform<T> : LineTransform
    where T : struct, ILanes<T>
{
    private readonly FftPass[] _passes;
    private readonly int[] _modes;
    private readonly ComplexField _twiddles;

    public MixedRadixTransform(int length)
    {
        int rows = length / T.Count;
        (_passes, int[] frequencies) = FftPass.Plan<T>(rows);
        _modes = new int[length];
        _twiddles = new ComplexField(length);
        for (int row = 0; row < rows; row++)
        {
            int frequency = frequencies[row];
            for (int lane = 0; lane < T.Count; lane++)
            {
                int transposed = (row / T.Count * T.Count * T.Count) + (lane * T.Count) + (row % T.Count);
                _modes[transposed] = Signed(frequency + (rows * lane), length);
                (_twiddles.Im[transposed], _twiddles.Re[transposed]) = double.SinCosPi(-2.0 * lane * frequency / length);
            }
        }
    }

    public override ReadOnlySpan<int> Modes => _modes;

    public override void Forward(Span<double> re, Span<double> im)
    {
        int length = _modes.Length;
        fixed (double* x = re[..length], y = im[..length], twiddleRe = _twiddles.Re, twiddleIm = _twiddles.Im)
        {
            foreach (FftPass pass in _passes)
            {
                pass.Forward(x, y, length);
            }

            TransposeSquares(x, y, length);
            TransformSquares(x, y, length, new LaneFactors(twiddleRe, twiddleIm), default(NoFactors));
        }
    }

    public override void Backward(Span<double> re, Span<double> im)
    {
        int length = _modes.Length;
        fixed (double* x = re[..length], y = im[..length], twiddleRe = _twiddles.Re, twiddleIm = _twiddles.Im)
        {
            TransformSquares(y, x, length, default(NoFactors), new LaneFactors(twiddleRe, twiddleIm));
            TransposeSquares(x, y, length);
            for (int pass = _passes.Length - 1; pass >= 0; pass--)
            {
                _passes[pass].Backward(x, y, length);
            }
        }
    }

    public override void Prepare(ComplexField symbol, ComplexField multiplier)
    {
        TensorPrimitives.Divide(symbol.Re, _modes.Length, multiplier.Re);
        TensorPrimitives.Divide(symbol.Im, _modes.Length, multiplier.Im);
    }

    public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        Forward(re, im);
        Pointwise.Multiply(re, im, multiplier);
        Backward(re, im);
    }

    [MethodImpl(Compile.Alone)]
    private static void TransposeSquares(double* re, double* im, int length)
    {
        for (nint j = 0; j < length; j += T.Count * T.Count)
        {
            T.Transpose(re + j, T.Count, re + j, T.Count);
            T.Transpose(im + j, T.Count, im + j, T.Count);
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void TransformSquares<TBefore, TAfter>(double* re, double* im, int length, TBefore before, TAfter after)
        where TBefore : struct, IFactors<TBefore>
        where TAfter : struct, IFactors<TAfter>
    {
        for (nint j = 0; j < length; j += T.Count * T.Count)
        {
            new Butterfly<T, TBefore, TAfter>(re + j, im + j, T.Count, before.Skip(j), after.Skip(j)).Square();
        }
    }
}
