namespace NlsSweep.Physics.Kernels;

/// <summary>The transform for any length N, as a convolution on a padded line of a convenient length of at least 2N.</summary>
/// <remarks>
/// The transform itself is Bluestein's: 2jk = j² + k² − (k − j)² makes it a convolution between two chirps. A Fourier
/// multiplier is a convolution already, so <see cref="Convolve"/> needs no chirp and only one pair of padded transforms.
/// </remarks>
internal sealed class PaddedTransform : LineTransform
{
    private readonly LineTransform _padded;
    private readonly int[] _modes;
    private readonly ComplexField _chirp;
    private readonly ComplexField _chirpMultiplier;
    private readonly ComplexField _line;

    public PaddedTransform(int length, LineTransform padded)
    {
        _padded = padded;
        _modes = [.. Enumerable.Range(0, length).Select(frequency => Signed(frequency, length))];
        _chirp = new ComplexField(length);
        _line = NewMultiplier();
        for (int j = 0; j < length; j++)
        {
            (_chirp.Im[j], _chirp.Re[j]) = double.SinCosPi(-(double)((long)j * j % (2 * length)) / length);
            _line[j] = _line[(_line.Length - j) % _line.Length] = System.Numerics.Complex.Conjugate(_chirp[j]);
        }

        _chirpMultiplier = NewMultiplier();
        PrepareFromKernel(_chirpMultiplier);
    }

    public override ReadOnlySpan<int> Modes => _modes;

    public override void Forward(Span<double> re, Span<double> im)
    {
        Pointwise.Multiply(re, im, _chirp);
        Convolve(re, im, _chirpMultiplier);
        Pointwise.Multiply(re, im, _chirp);
    }

    public override void Backward(Span<double> re, Span<double> im) => Forward(im, re);

    public override ComplexField NewMultiplier() => _padded.NewMultiplier();

    public override void Prepare(ComplexField symbol, ComplexField multiplier)
    {
        int length = _modes.Length;
        symbol.Re.CopyTo(multiplier.Re);
        symbol.Im.CopyTo(multiplier.Im);
        Backward(multiplier.Re[..length], multiplier.Im[..length]);

        // The kernel has period N, and is needed at the offsets from −N to N.
        _line.Clear();
        for (int j = 0; j < length; j++)
        {
            _line[j] = _line[_line.Length - length + j] = multiplier[j] / length;
        }

        PrepareFromKernel(multiplier);
    }

    public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        int length = _modes.Length;
        re.CopyTo(_line.Re);
        im.CopyTo(_line.Im);
        _line.Re[length..].Clear();
        _line.Im[length..].Clear();
        _padded.Convolve(_line.Re, _line.Im, multiplier);
        _line.Re[..length].CopyTo(re);
        _line.Im[..length].CopyTo(im);
    }

    private void PrepareFromKernel(ComplexField multiplier)
    {
        _padded.Forward(_line.Re, _line.Im);
        _padded.Prepare(_line, multiplier);
    }
}
