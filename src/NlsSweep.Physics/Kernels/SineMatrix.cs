namespace NlsSweep.Physics.Kernels;

/// <summary>The matrix √2·sin(π·j·m/n) for j and m from 1 to n, applied as the FFT of a line that is continued as an odd one.</summary>
internal sealed class SineMatrix : HankelTransform.IOrthogonalMatrix
{
    private readonly LineTransform _fft;
    private readonly ComplexField _line;
    private readonly int[] _places;

    public SineMatrix(int size)
    {
        (_fft, _line, _places) = (LineTransform.For(2 * size, VectorWidth.Widest), new ComplexField(2 * size), new int[size + 1]);
        for (int place = 0; place < 2 * size; place++)
        {
            _places[Math.Max(0, _fft.Modes[place])] = place;
        }
    }

    public void Multiply(Span<double> re, Span<double> im)
    {
        Span<double> lineRe = _line.Re, lineIm = _line.Im;
        ContinueAsOdd(re, lineRe);
        ContinueAsOdd(im, lineIm);
        _fft.Forward(lineRe, lineIm);
        for (int mode = 1; mode < re.Length; mode++)
        {
            (re[mode - 1], im[mode - 1]) = (-Math.Sqrt(0.5) * lineIm[_places[mode]], Math.Sqrt(0.5) * lineRe[_places[mode]]);
        }

        (re[^1], im[^1]) = (0, 0);
    }

    private static void ContinueAsOdd(ReadOnlySpan<double> values, Span<double> line)
    {
        values.CopyTo(line[1..]);
        Span<double> mirrored = line[(values.Length + 1)..];
        System.Numerics.Tensors.TensorPrimitives.Negate(values[..^1], mirrored);
        mirrored.Reverse();
        (line[0], line[values.Length]) = (0, 0);
    }
}
