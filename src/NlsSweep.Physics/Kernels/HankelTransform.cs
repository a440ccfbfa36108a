using System.Numerics;
using System.Numerics.Tensors;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// Expands a radial function on its <see cref="Shells"/> in the standing waves that vanish on an outer one. With each value weighted by the
/// root of its volume, this is a symmetric orthogonal matrix. It serves one thread.
/// </summary>
internal sealed class HankelTransform : LineTransform
{
    private readonly Shells _shells;
    private readonly int[] _modes;
    private readonly double[] _roots;
    private readonly double _wall;
    private readonly IOrthogonalMatrix _matrix;

    public HankelTransform(int dimension, int length)
    {
        (_shells, _modes) = (Shells.In(dimension), [.. Enumerable.Range(1, length)]);
        _roots = Array.ConvertAll(_shells.Volumes[..length], Math.Sqrt);

        // In space the matrix is one of sines, which an FFT applies if the wall is the last shell.
        _wall = _shells.Radii[dimension == 3 ? length - 1 : length];
        _matrix = dimension == 3 ? new SineMatrix(length) : new BesselMatrix(length, Entry);
    }

    /// <summary>The matrix, times the root of its size, which gives a spectrum the norm that a Fourier transform's has.</summary>
    internal interface IOrthogonalMatrix
    {
        void Multiply(Span<double> re, Span<double> im);
    }

    public override ReadOnlySpan<int> Modes => _modes;

    private double Norm => Math.Sqrt(_modes.Length) / Math.Pow(2 * _wall, _shells.Dimension / 2.0);

    /// <summary>A mode's wave number, where the shells lie about one apart.</summary>
    public double WaveNumber(int position) => Math.PI * _shells.Radii[position] / _wall;

    public override void Forward(Span<double> re, Span<double> im)
    {
        TensorPrimitives.Multiply(re, _roots, re);
        TensorPrimitives.Multiply(im, _roots, im);
        _matrix.Multiply(re, im);
    }

    public override void Backward(Span<double> re, Span<double> im)
    {
        _matrix.Multiply(re, im);
        TensorPrimitives.Divide(re, _roots, re);
        TensorPrimitives.Divide(im, _roots, im);
    }

    public override void Prepare(ComplexField symbol, ComplexField multiplier)
    {
        symbol.CopyTo(multiplier);
        multiplier.Scale(1.0 / _modes.Length);
    }

    public override void Convolve(Span<double> re, Span<double> im, ComplexField multiplier)
    {
        Forward(re, im);
        Pointwise.Multiply(re, im, multiplier);
        Backward(re, im);
    }

    /// <summary>The function that has this spectrum, at any radius.</summary>
    public Complex At(ComplexField spectrum, double radius)
    {
        Complex sum = 0;
        for (int mode = 0; mode < _modes.Length && radius < _wall; mode++)
        {
            sum += _roots[mode] * _shells.StandingWave(WaveNumber(mode) * radius) * spectrum[mode];
        }

        return Norm / _modes.Length * sum;
    }

    private double Entry(int mode, int shell) =>
        Norm * _roots[mode] * _roots[shell] * _shells.StandingWave(WaveNumber(mode) * _shells.Radii[shell]);
}
