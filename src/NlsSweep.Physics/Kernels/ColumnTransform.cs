using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Applies a multiplier along an axis whose lines lie side by side in memory. It serves one thread.</summary>
/// <remarks>
/// Each lane of a vector takes its own line, so nothing is ever transposed. A few vectors' worth of lines are copied together first,
/// because rows that lie a power of two apart would compete for the same cache sets.
/// </remarks>
internal sealed unsafe class ColumnTransform
{
    private const int ColumnsAtOnce = 32;

    private readonly int _lanes;
    private readonly FftPass[] _passes;
    private readonly FftCore.Kernel _core;
    private readonly int[] _places;
    private readonly ComplexField _factors;
    private readonly ComplexField _nextFactors;
    private readonly ComplexField _block;
    private readonly int _pitch;

    public ColumnTransform(LineTransform line, int lanes)
    {
        int length = line.Modes.Length;
        int last = length % 8 == 0 && int.TrailingZeroCount(length) % 2 == 1 ? 8 : length % 4 == 0 ? 4 : 2;
        (_passes, int[] frequencies) = FftPass.Plan(lanes, length, last);
        (_lanes, _core, _pitch) = (lanes, FftCore.ConvolveColumns(lanes, last), (length * lanes) + 8);
        var placeOfFrequency = new int[length];
        for (int place = 0; place < length; place++)
        {
            placeOfFrequency[(line.Modes[place] + length) % length] = place;
        }

        _places = Array.ConvertAll(frequencies, frequency => placeOfFrequency[frequency]);
        (_factors, _nextFactors) = (new ComplexField(length), new ComplexField(length));
        _block = new ComplexField(_pitch * ColumnsAtOnce / lanes);
    }

    /// <summary>Whether there is a transform that takes this line's multipliers.</summary>
    public static bool Exists(LineTransform line, int lanes) => line is MixedRadixTransform && lanes > 1 && line.Modes.Length % lanes == 0;

    /// <summary>Convolves some columns, in whole vectors, of a matrix that has a row for each point of the line.</summary>
    public void Convolve(Span<double> re, Span<double> im, int start, int end, Convolution convolution)
    {
        Reorder(convolution.Multiplier, _factors);
        if (convolution.Next is { } next)
        {
            Reorder(next, _nextFactors);
        }

        (int stride, int length) = (re.Length / _places.Length, _places.Length * _lanes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(end, stride);
        fixed (double* x = re, y = im[..re.Length], blockRe = _block.Re, blockIm = _block.Im)
        {
            for (int first = start; first < end; first += ColumnsAtOnce)
            {
                int vectors = Math.Min(ColumnsAtOnce, end - first) / _lanes;
                Copy(new(x + first, stride, _lanes), new(blockRe, _lanes, _pitch), vectors);
                Copy(new(y + first, stride, _lanes), new(blockIm, _lanes, _pitch), vectors);
                for (int at = 0; at < vectors * _pitch; at += _pitch)
                {
                    Convolve(blockRe + at, blockIm + at, _factors);
                    convolution.Then?.Invoke(new(blockRe + at, length), new(blockIm + at, length));
                    if (convolution.Next is not null)
                    {
                        Convolve(blockRe + at, blockIm + at, _nextFactors);
                    }
                }

                Copy(new(blockRe, _lanes, _pitch), new(x + first, stride, _lanes), vectors);
                Copy(new(blockIm, _lanes, _pitch), new(y + first, stride, _lanes), vectors);
            }
        }
    }

    [MethodImpl(Compile.Alone)]
    private static void Copy<T>(Layout source, Layout target, nint rows, nint vectors)
        where T : struct, ILanes<T>
    {
        (nint sourceVector, nint targetVector) = (source.Vector, target.Vector);
        for (nint row = 0; row < rows; row++)
        {
            double* from = source.Start + (row * source.Row), to = target.Start + (row * target.Row);
            for (nint left = vectors; left > 0; left--, from += sourceVector, to += targetVector)
            {
                T.Load(from).Store(to);
            }
        }
    }

    private void Copy(Layout source, Layout target, int vectors)
    {
        switch (_lanes)
        {
            case 8:
                Copy<Lanes8>(source, target, _places.Length, vectors);
                break;
            case 4:
                Copy<Lanes4>(source, target, _places.Length, vectors);
                break;
            default:
                Copy<Lanes2>(source, target, _places.Length, vectors);
                break;
        }
    }

    /// <summary>Convolves one vector's worth of columns.</summary>
    private void Convolve(double* re, double* im, ComplexField factors)
    {
        int length = _places.Length * _lanes;
        fixed (double* byRe = factors.Re, byIm = factors.Im)
        {
            FftPass.Forward(_passes, re, im, length);
            _core(re, im, length, null, byRe, byIm);
            FftPass.Backward(_passes, re, im, length);
        }
    }

    private void Reorder(ComplexField ofLine, ComplexField ofColumn)
    {
        Span<double> fromRe = ofLine.Re, fromIm = ofLine.Im, re = ofColumn.Re, im = ofColumn.Im;
        for (int row = 0; row < _places.Length; row++)
        {
            (re[row], im[row]) = (fromRe[_places[row]], fromIm[_places[row]]);
        }
    }

    /// <summary>Where a matrix of vectors starts, and how many doubles apart its rows and the vectors of a row lie.</summary>
    private readonly struct Layout(double* start, nint row, nint vector)
    {
        public readonly double* Start = start;
        public readonly nint Row = row;
        public readonly nint Vector = vector;
    }
}
