using System.Numerics.Tensors;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Resolution;

/// <summary>Takes a <see cref="WaveDiagnostics"/> of waves on one grid, for the cost of one transform.</summary>
/// <remarks>It works on blocks of whole rows, which threads share, and adds their sums in order.</remarks>
internal sealed class DiagnosticsMeter
{
    private const int CellsInBlock = 1024;

    private readonly int _blockLength;
    private readonly BlockSums[] _blocks;
    private readonly double[] _powerByRow;
    private readonly double[] _powerByColumn;
    private readonly ComplexField _spectrum;
    private readonly double[] _density;
    private readonly double[] _marginal;
    private readonly double[] _byMode;
    private readonly double[]? _fade;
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
        _fade = FadeOn(grid);
        _blockLength = Math.Min(grid.Size, grid.Side * Math.Max(1, CellsInBlock / grid.Side));
        _blocks = new BlockSums[(grid.Size + _blockLength - 1) / _blockLength];
        (_powerByRow, _powerByColumn) =
            grid.Axes > 1 ? (new double[grid.Size / grid.Side], new double[_blocks.Length * grid.Side]) : ([], []);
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
        ThreadTeam.For(_blocks.Length, grid.Size, share => TakeIn(wave, share));
        double peak = grid.IsRadial ? Math.Pow(Interpolation.At(wave, grid, default).Magnitude, 2) : 0;
        foreach (BlockSums block in _blocks)
        {
            peak = Math.Max(peak, block.Peak);
        }

        Fourier.Forward(_spectrum);
        double[] masses = grid.Weighted(_density);
        ThreadTeam.For(_blocks.Length, grid.Size, share => SumUp(masses, external, peak, share));
        (double sum, double potential) = (0, 0);
        foreach (BlockSums block in _blocks)
        {
            (sum, potential) = (sum + block.Mass, potential + block.Potential);
        }

        double spread = external is null ? 0 : Potential.FeltBy(wave, grid, external).Spread;
        double toShare = sum > 0 ? 1 / (sum * grid.Size) : 0;
        double rate = Nonlinearity.Rate(peak) / grid.Axes;
        (double squaredK, double stiffness, double tail, double coarserTail) = (0, spread, 0, 0);
        (double bandwidth, double mixed) = (0, 0);
        Span<double> momentum = stackalloc double[grid.Dimension];
        for (int axis = 0; axis < grid.Axes; axis++)
        {
            SumOverOtherAxes(axis);
            double alongAxis = toShare * Sums.Dot(_marginal, Fourier.SquaredWaveNumbers);
            squaredK += alongAxis;
            momentum[axis] = grid.IsRadial ? 0 : toShare * Sums.Dot(_marginal, Fourier.WaveNumbers);
            mixed = Math.Max(mixed, WaveMixing.WaveNumber(Fourier, _marginal, alongAxis - (momentum[axis] * momentum[axis]), rate));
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
            MixedWaveNumber = mixed,
        };
    }

    /// <summary>The factor at each cell that fades a wave out before a matched layer, or null if there is none.</summary>
    private static double[]? FadeOn(Grid grid)
    {
        if (MatchedLayer.Of(grid) is not { } layer)
        {
            return null;
        }

        var ones = new ComplexField(grid.Size);
        ones.Re.Fill(1);
        layer.Fade(ones);
        return ones.Re.ToArray();
    }

    private Range CellsOf(int block) => (block * _blockLength)..Math.Min(_density.Length, (block + 1) * _blockLength);

    /// <summary>Finds the density and its peak, and copies the wave to be transformed.</summary>
    private void TakeIn(ComplexField wave, Share share)
    {
        for (int block = share.Start; block < share.End; block++)
        {
            Range cells = CellsOf(block);
            Pointwise.Density(wave.Re[cells], wave.Im[cells], _density.AsSpan(cells));
            _blocks[block].Peak = TensorPrimitives.Max<double>(_density.AsSpan(cells));
            if (_fade is null)
            {
                wave.Re[cells].CopyTo(_spectrum.Re[cells]);
                wave.Im[cells].CopyTo(_spectrum.Im[cells]);
            }
            else
            {
                TensorPrimitives.Multiply(wave.Re[cells], _fade.AsSpan(cells), _spectrum.Re[cells]);
                TensorPrimitives.Multiply(wave.Im[cells], _fade.AsSpan(cells), _spectrum.Im[cells]);
            }
        }
    }

    /// <summary>Takes the sums over the density, and then puts the spectrum's power in its place and sums that.</summary>
    private void SumUp(double[] masses, double[]? external, double peak, Share share)
    {
        int points = _marginal.Length;
        for (int block = share.Start; block < share.End; block++)
        {
            Range cells = CellsOf(block);
            Span<double> density = _density.AsSpan(cells);
            _blocks[block].Mass = Sums.Total(masses.AsSpan(cells));
            _blocks[block].Potential = Nonlinearity.SumOfPrimitive(density, masses.AsSpan(cells), peak)
                - (external is null ? 0 : Sums.Dot(masses.AsSpan(cells), external.AsSpan(cells)));
            Pointwise.Density(_spectrum.Re[cells], _spectrum.Im[cells], Fourier.Grid.Axes > 1 ? density : _marginal);
            if (Fourier.Grid.Axes > 1)
            {
                Span<double> columns = _powerByColumn.AsSpan(block * points, points);
                columns.Clear();
                for (int start = 0, row = cells.Start.Value / points; start < density.Length; start += points, row++)
                {
                    TensorPrimitives.Add(columns, density.Slice(start, points), columns);
                    _powerByRow[row] = Sums.Total(density.Slice(start, points));
                }
            }
        }
    }

    private void SumOverOtherAxes(int axis)
    {
        if (Fourier.Grid.Axes == 1)
        {
            return;
        }

        double[] parts = axis == 0 ? _powerByColumn : _powerByRow;
        Array.Clear(_marginal);
        for (int start = 0, points = _marginal.Length; start < parts.Length; start += points)
        {
            if (axis < 2)
            {
                TensorPrimitives.Add(_marginal, parts.AsSpan(start, points), _marginal);
            }
            else
            {
                _marginal[start / points] = Sums.Total(parts.AsSpan(start, points));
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

    private record struct BlockSums(double Peak, double Mass, double Potential);
}
