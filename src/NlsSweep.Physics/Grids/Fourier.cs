using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Fourier transforms and multipliers on a grid of any dimension, in place. It serves one thread.</summary>
/// <remarks>
/// That thread's <see cref="ThreadTeam"/> shares the lines of a large grid. On a radial grid the modes are standing waves, which can be
/// neither shifted nor differentiated.
/// </remarks>
internal sealed class Fourier
{
    private readonly LineTransform _line;
    private readonly ComplexField _symbol;
    private readonly PerShare<LineWorkspace>? _workspaces;
    private readonly double[] _waveNumbers;
    private ComplexField? _derivative;

    public Fourier(Grid grid)
    {
        Grid = grid;
        _line = grid.IsRadial ? new HankelTransform(grid.Dimension, grid.Side) : LineTransform.For(grid.Side, VectorWidth.Widest);
        _symbol = new ComplexField(grid.Side);
        _workspaces = grid.Axes > 1 ? new(() => new LineWorkspace(grid.Side)) : null;
        _waveNumbers = new double[grid.Side];
        SquaredWaveNumbers = new double[grid.Side];
        for (int j = 0; j < grid.Side; j++)
        {
            _waveNumbers[j] = Hankel?.WaveNumber(j) / grid.Spacing ?? (Modes[j] * Math.PI / grid.HalfWidth);
            SquaredWaveNumbers[j] = _waveNumbers[j] * _waveNumbers[j];
        }
    }

    public Grid Grid { get; }

    /// <summary>The transform of a radial grid, or null for any other.</summary>
    public HankelTransform? Hankel => _line as HankelTransform;

    /// <summary>The mode at each position along an axis of a spectrum. They are not in order.</summary>
    public ReadOnlySpan<int> Modes => _line.Modes;

    /// <summary>k at each of <see cref="Modes"/>.</summary>
    public ReadOnlySpan<double> WaveNumbers => _waveNumbers;

    /// <summary>k² at each of <see cref="Modes"/>.</summary>
    public double[] SquaredWaveNumbers { get; }

    /// <summary>The unnormalised transform, with phases measured from the box's corner.</summary>
    public void Forward(ComplexField field) => AlongAllAxes(field, static (line, re, im) => line.Forward(re, im));

    /// <summary>Undoes <see cref="Forward"/>.</summary>
    public void Inverse(ComplexField field)
    {
        AlongAllAxes(field, static (line, re, im) => line.Backward(re, im));
        field.Scale(1.0 / field.Length);
    }

    public ComplexField NewMultiplier() => _line.NewMultiplier();

    /// <summary>Makes the one-axis symbol exp(−ik²·time + ik·shift), which lets a wave run free and reads it at y + shift.</summary>
    public void SetFlow(ComplexField multiplier, double time, double shift = 0)
    {
        _symbol.Re.Fill(1);
        _symbol.Im.Clear();
        Pointwise.Rotate(_symbol.Re, _symbol.Im, -time, SquaredWaveNumbers);
        if (shift != 0)
        {
            Pointwise.Rotate(_symbol.Re, _symbol.Im, shift, _waveNumbers);
        }

        _line.Prepare(_symbol, multiplier);
    }

    /// <summary>Applies the symbol m(k₁)·m(k₂)·m(k₃). Going axis by axis keeps each line in the cache for both its transforms.</summary>
    public void Apply(ComplexField field, ComplexField multiplier)
    {
        ConvolveAlong(field, Grid.Axes - 1, multiplier);
        if (Grid.Axes > 1)
        {
            AlongOtherAxes(field, new Convolution(multiplier));
        }
    }

    /// <summary>Convolves along the last of several axes.</summary>
    public void AlongLastAxis(ComplexField field, Convolution convolution) => ShareLines(field, Grid.Axes - 1, null, convolution);

    /// <summary>Convolves along all axes but the last, a plane or a few rows at a time. In a plane the rows are innermost.</summary>
    public void AlongOtherAxes(ComplexField field, Convolution convolution)
    {
        (int points, bool hasPlanes) = (Grid.Side, Grid.Axes == 3);
        int slice = points * (hasPlanes ? points : Math.Max(1, LineWorkspace.CellsAtOnce / points));
        (Convolution before, Convolution? after) = (new(convolution.Multiplier), convolution.Next is { } next ? new(next) : null);
        ThreadTeam.For((field.Length + slice - 1) / slice, field.Length, share =>
        {
            LineWorkspace workspace = _workspaces![share];
            for (int start = share.Start * slice; start < share.End * slice; start += slice)
            {
                Range cells = start..Math.Min(field.Length, start + slice);
                if (hasPlanes)
                {
                    workspace.With(null, before).OnColumns(field.Re[cells], field.Im[cells], 0, points);
                }
                else
                {
                    Range ahead = cells.End..Math.Min(field.Length, Math.Min(start + (2 * slice), share.End * slice));
                    Prefetch.Cells(field.Re[ahead]);
                    Prefetch.Cells(field.Im[ahead]);
                }

                workspace.With(null, convolution).OnRows(field.Re[cells], field.Im[cells]);
                if (hasPlanes && after is not null)
                {
                    workspace.With(null, after).OnColumns(field.Re[cells], field.Im[cells], 0, points);
                }
            }
        });
    }

    /// <summary>ψ(y) ← ψ(y + shift).</summary>
    public void Translate(ComplexField field, SpaceVector shift)
    {
        ComplexField multiplier = NewMultiplier();
        for (int axis = 0; axis < Grid.Dimension; axis++)
        {
            SetFlow(multiplier, 0, shift[axis]);
            ConvolveAlong(field, axis, multiplier);
        }
    }

    /// <summary>Replaces the field by its derivative along one axis.</summary>
    public void Differentiate(ComplexField field, int axis)
    {
        if (_derivative is null)
        {
            _derivative = NewMultiplier();
            _symbol.Re.Clear();
            _waveNumbers.CopyTo(_symbol.Im);

            // The highest mode is a cosine, whose derivative vanishes on the mesh.
            _symbol.Im[Modes.IndexOf(-Grid.Points / 2)] = 0;
            _line.Prepare(_symbol, _derivative);
        }

        ConvolveAlong(field, axis, _derivative);
    }

    private void AlongAllAxes(ComplexField field, LineWorkspace.Transform transform)
    {
        if (Grid.Axes == 1)
        {
            transform(_line, field.Re, field.Im);
            return;
        }

        for (int axis = 0; axis < Grid.Axes; axis++)
        {
            ShareLines(field, axis, transform, null);
        }
    }

    private void ConvolveAlong(ComplexField field, int axis, ComplexField multiplier)
    {
        if (Grid.Axes == 1)
        {
            _line.Convolve(field.Re, field.Im, multiplier);
        }
        else
        {
            ShareLines(field, axis, null, new Convolution(multiplier));
        }
    }

    /// <summary>Applies a transform, or else a convolution, to all the lines along an axis.</summary>
    private void ShareLines(ComplexField field, int axis, LineWorkspace.Transform? transform, Convolution? convolution)
    {
        const int LinesInStrip = LineWorkspace.LinesInStrip;
        (int stride, int points) = (Grid.Stride(axis), Grid.Side);
        int strips = (stride + LinesInStrip - 1) / LinesInStrip;
        ThreadTeam.For(field.Length / (stride * points) * strips, field.Length, share =>
        {
            LineWorkspace workspace = _workspaces![share].With(transform, convolution);
            if (axis == 0)
            {
                workspace.OnRows(field.Re[(share.Start * points)..(share.End * points)], field.Im[(share.Start * points)..]);
                return;
            }

            for (int slab = share.Start / strips; slab * strips < share.End; slab++)
            {
                (int start, int end) = (Math.Max(0, share.Start - (slab * strips)), share.End - (slab * strips));
                Range cells = (slab * stride * points)..((slab + 1) * stride * points);
                workspace.OnColumns(field.Re[cells], field.Im[cells], start * LinesInStrip, Math.Min(stride, end * LinesInStrip));
            }
        });
    }
}
