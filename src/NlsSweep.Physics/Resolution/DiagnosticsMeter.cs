using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Resolution;

/// <summary>Takes a <see cref="WaveDiagnostics"/> of waves on one grid, for the cost of one transform.</summary>
internal sealed class DiagnosticsMeter
{
    private readonly ComplexField _spectrum;
    private readonly double[] _density;
    private readonly double[] _marginal;
    private readonly double[] _byMode;
    private readonly MatchedLayer? _matched;
    private readonly SpectralTailMeter _tail;
    private readonly SpectralTailMeter _coarserTail;

    public DiagnosticsMeter(Fourier fourier, Nonlinearity nonlinearity)
    {
        (Fourier, Nonlinearity) = (fourier, nonlinearity);
        Grid grid = fourier.Grid;
        _spectrum = new ComplexField(grid.Size);
        _density = new double[grid.Size];
        _marginal = new double[grid.Side];
        _byMode = new double[(grid.Points / 2) + 1];
        _matched = MatchedLayer.Of(grid);
        _tail = new SpectralTailMeter(fourier, grid.Points);
        _coarserTail = new SpectralTailMeter(fourier, MeshSizes.Below(grid));
    }

    public Fourier Fourier { get; }

    public Nonlinearity Nonlinearity { get; }

    /// <param name="wave">The wave.</param>
    /// <param name="external">V on the mesh, if there is any.</param>
    /// <param name="bandShare">The share for <see cref="WaveDiagnostics.Bandwidth"/>, or null to leave that out.</param>
    public WaveDiagnostics Read(ComplexField wave, double[]? external, double? bandShare)
    {
        Grid grid = Fourier.Grid;
        Pointwise.Density(wave.Re, wave.Im, _density);
        (double sum, double[] masses) = (grid.SquaredNorm(wave), grid.Weighted(_density));
        double peak = Math.Max(TensorPrimitives.Max<double>(_density), grid.IsRadial ? Math.Pow(Interpolation.At(wave, grid, default).Magnitude, 2) : 0);
        double potential = Nonlinearity.SumOfPrimitive(_density, masses) - (external is null ? 0 : Sums.Dot(masses, external));
        double spread = external is null ? 0 : Potential.FeltBy(wave, grid, external).Spread;

        wave.CopyTo(_spectrum);
        _matched?.Fade(_spectrum);
        Fourier.Forward(_spectrum);
        Pointwise.Density(_spectrum.Re, _spectrum.Im, _density);
        double toShare = sum > 0 ? 1 / (sum * grid.Size) : 0;
        double rate = Nonlinearity.Rate(peak) / grid.Axes;
        (double squaredK, double stiffness, double tail, double coarserTail) = (0, spread, 0, 0);
        double bandwidth = 0;
        Span<double> momentum = stackalloc double[grid.Dimension];
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            SumOverOtherAxes(axis);
            squaredK += toShare * Sums.Dot(_marginal, Fourier.SquaredWaveNumbers);
            momentum[axis] = grid.IsRadial ? 0 : toShare * Sums.Dot(_marginal, Fourier.WaveNumbers);
            tail += _tail.Read(_marginal, toShare, rate);
            coarserTail += _coarserTail.Read(_marginal, toShare, rate);
            bandwidth = bandShare is { } share ? Math.Max(bandwidth, Bandwidth(share * rate / toShare)) : 0;
            stiffness += Math.Sqrt(Math.Sqrt(toShare * FourthMoment(rate)));
        }

        double mass = sum * grid.CellVolume;
        return new WaveDiagnostics(mass, mass * squaredK, potential * grid.CellVolume, peak, stiffness, tail, coarserTail)
        {
            Momentum = mass * SpaceVector.From(momentum),
            Spread = spread,
            Bandwidth = bandwidth,
        };
    }

    private void SumOverOtherAxes(int axis)
    {
        int points = _marginal.Length;
        Array.Clear(_marginal);
        for (int start = 0; start < _density.Length; start += points)
        {
            ReadOnlySpan<double> row = _density.AsSpan(start, points);
            if (axis == 0)
            {
                TensorPrimitives.Add(_marginal, row, _marginal);
            }
            else
            {
                _marginal[Fourier.Grid.IndexAlong(axis, start)] += Sums.Total(row);
            }
        }
    }

    /// <summary>The wave number beyond which the sum of k² over the marginal spectrum is this.</summary>
    private double Bandwidth(double allowed)
    {
        ReadOnlySpan<int> modes = Fourier.Modes;
        Span<double> byMode = _byMode;
        byMode.Clear();
        for (int place = 0; place < _marginal.Length; place++)
        {
            byMode[Math.Abs(modes[place])] += _marginal[place] * Fourier.SquaredWaveNumbers[place];
        }

        int mode = byMode.Length - 1;
        for (double beyond = byMode[mode]; mode > 0 && beyond <= allowed; beyond += byMode[mode])
        {
            mode--;
        }

        return mode * Math.PI / Fourier.Grid.HalfWidth;
    }

    /// <summary>The sum of (k² + rate)⁴ over the marginal spectrum.</summary>
    private double FourthMoment(double rate)
    {
        Span<double> weights = _spectrum.Re[.._marginal.Length];
        TensorPrimitives.Add(Fourier.SquaredWaveNumbers, rate, weights);
        TensorPrimitives.Multiply(weights, weights, weights);
        TensorPrimitives.Multiply(weights, weights, weights);
        return Sums.Dot(_marginal, weights);
    }
}
