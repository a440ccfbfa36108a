using System.Numerics.Tensors;

namespace NlsSweep.Physics.Kernels;

/// <summary>The FFT for a length N = W·M whose prime factors are 2, 3 and 5, where the vector width W divides M.</summary>
/// <remarks>
/// The line is read as M rows of W lanes. First each lane is transformed down the rows, by passes whose butterflies act on
/// whole vectors. Then each square of W rows is transposed, twiddled and transformed across what were its lanes:
/// X[k + M·s] = Σₗ exp(−2πi·l·s/W) · exp(−2πi·l·k/N) · Yₗ[k]. Nothing is ever put back in order. The plan is immutable.
/// </remarks>
internal sealed unsafe class MixedRadixTransform : LineTransform
{
    // The kernels for the squares take turns on this many cells, which stay in the nearest cache.
    private const int CellsAtOnce = 1024;

    private readonly FftPass[] _passes;
    private readonly FftCore.Kernel _splitRows;
    private readonly FftCore.Kernel _splitLanes;
    private readonly FftCore.Kernel _splitLanesAndMultiply;
    private readonly FftCore.Kernel _joinLanes;
    private readonly FftCore.Kernel _joinRows;
    private readonly int _twiddlesAtOnce;
    private readonly int[] _modes;

    // A field serves for its alignment, and only its real parts are used.
    private readonly ComplexField _twiddles;

    public MixedRadixTransform(int length, int lanes)
    {
        int rows = length / lanes;
        (_passes, int[] frequencies) = FftPass.Plan(lanes, rows, last: lanes);
        (_splitRows, _splitLanes) = (FftCore.SplitRows(lanes), FftCore.SplitLanes(lanes));
        (_joinLanes, _joinRows) = (FftCore.JoinLanes(lanes), FftCore.JoinRows(lanes));
        (_splitLanesAndMultiply, _twiddlesAtOnce) = (FftCore.SplitLanesAndMultiply(lanes), 2 * CellsAtOnce / lanes * (lanes - 1));
        _modes = new int[length];
        _twiddles = new ComplexField(2 * rows * (lanes - 1));
        for (int row = 0; row < rows; row++)
        {
            (int square, int column) = Math.DivRem(row, lanes);
            for (int lane = 0; lane < lanes; lane++)
            {
                _modes[(((square * lanes) + lane) * lanes) + column] = Signed(frequencies[row] + (rows * lane), length);
                if (lane > 0)
                {
                    int entry = (2 * ((square * (lanes - 1)) + lane - 1) * lanes) + column;
                    (_twiddles.Re[entry + lanes], _twiddles.Re[entry]) = double.SinCosPi(-2.0 * lane * frequencies[row] / length);
                }
            }
        }
    }

    public override ReadOnlySpan<int> Modes => _modes;

    public override void Forward(Span<double> re, Span<double> im)
    {
        int length = _modes.Length;
        fixed (double* x = re[..length], y = im[..length], twiddles = _twiddles.Re)
        {
            FftPass.Forward(_passes, x, y, length);
            _splitRows(x, y, length, null, null, null);
            _splitLanes(x, y, length, twiddles, null, null);
        }
    }

    public override void Backward(Span<double> re, Span<double> im)
    {
        int length = _modes.Length;
        fixed (double* x = re[..length], y = im[..length], twiddles = _twiddles.Re)
        {
            _joinLanes(y, x, length, twiddles, null, null);
            _joinRows(y, x, length, null, null, null);
            FftPass.Backward(_passes, x, y, length);
        }
    }

    public override void Prepare(ComplexField symbol, ComplexField multiplier)
    {
        TensorPrimitives.Divide(symbol.Re, _modes.Length, multiplier.Re);
        TensorPrimitives.Divide(symbol.Im, _modes.Length, multiplier.Im);
    }

    public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier) =>
        ConvolveRows(re[.._modes.Length], im, multiplier);

    public override void ConvolveRows(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        int length = _modes.Length;
        int cells = re.Length / length * length;
        fixed (double* x = re[..Math.Max(length, cells)], y = im[..cells], twiddles = _twiddles.Re)
        fixed (double* byRe = multiplier.Re[..length], byIm = multiplier.Im)
        {
            FftPass.Forward(_passes, x, y, cells);
            for (int start = 0; start < cells; start += length)
            {
                ConvolveSquares(x + start, y + start, twiddles, byRe, byIm);
            }

            FftPass.Backward(_passes, x, y, cells);
        }
    }

    private void ConvolveSquares(double* re, double* im, double* twiddles, double* byRe, double* byIm)
    {
        for (int start = 0; start < _modes.Length; start += CellsAtOnce, twiddles += _twiddlesAtOnce)
        {
            int cells = Math.Min(CellsAtOnce, _modes.Length - start);
            _splitRows(re + start, im + start, cells, null, null, null);
            _splitLanesAndMultiply(re + start, im + start, cells, twiddles, byRe + start, byIm + start);
            _joinLanes(im + start, re + start, cells, twiddles, null, null);
            _joinRows(im + start, re + start, cells, null, null, null);
        }
    }
}
