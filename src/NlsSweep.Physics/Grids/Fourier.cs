using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Fourier transforms and multipliers on a grid of any dimension, in place. It serves one thread.</summary>
/// <remarks>
/// That thread's <see cref="ThreadTeam"/> shares the lines of a large grid. On a radial grid the modes are standing waves, which can be
/// neither shifted nor differentiated.
/// </remarks>
internal sealed class Fourier
{
    // Threads divide the columns in strips of whole cache lines.
    private const int LinesInStrip = 8;
    private const int LinesAtOnce = 16;

    // Short rows are transformed together, up to this many cells, which stay in the nearest cache.
    private const int CellsAtOnce = 1024;

    private readonly LineTransform _line;
    private readonly ComplexField _symbol;
    private readonly PerShare<Workspace>? _workspaces;
    private readonly double[] _waveNumbers;
    private ComplexField? _derivative;

    public Fourier(Grid grid)
    {
        Grid = grid;
        _line = grid.IsRadial ? new HankelTransform(grid.Dimension, grid.Side) : LineTransform.For(grid.Side, VectorWidth.Widest);
        _symbol = new ComplexField(grid.Side);
        _workspaces = grid.Axes > 1 ? new(() => new Workspace(grid.Side)) : null;
        _waveNumbers = new double[grid.Side];
        SquaredWaveNumbers = new double[grid.Side];
        for (int j = 0; j < grid.Side; j++)
        {
            _waveNumbers[j] = Hankel?.WaveNumber(j) / grid.Spacing ?? (Modes[j] * Math.PI / grid.HalfWidth);
            SquaredWaveNumbers[j] = _waveNumbers[j] * _waveNumbers[j];
        }
    }

    /// <summary>Changes some cells of a field, each on its own. Any thread may call it.</summary>
    public delegate void CellOperation<in TState>(Span<double> re, Span<double> im, TState state);

    private delegate void LineOperation(LineTransform line, Span<double> re, Span<double> im);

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
    public void Apply(ComplexField field, ComplexField multiplier) => Apply(field, multiplier, static (_, _, _) => { }, 0);

    /// <summary>The same, followed by an operation on the cells while they are still in the cache.</summary>
    public void Apply<TState>(ComplexField field, ComplexField multiplier, CellOperation<TState> then, TState state)
    {
        if (Grid.Axes == 1)
        {
            _line.Convolve(field.Re, field.Im, multiplier);
            then(field.Re, field.Im, state);
        }
        else
        {
            ConvolveAlong(field, Grid.Axes - 1, multiplier);
            ConvolveSlices(field, multiplier, then, state);
        }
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

    private void AlongAllAxes(ComplexField field, LineOperation operation)
    {
        if (Grid.Axes == 1)
        {
            operation(_line, field.Re, field.Im);
            return;
        }

        for (int axis = 0; axis < Grid.Axes; axis++)
        {
            ShareLines(field, axis, operation, null);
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
            ShareLines(field, axis, null, multiplier);
        }
    }

    /// <summary>Applies an operation, or else a multiplier, to all the lines along an axis.</summary>
    private void ShareLines(ComplexField field, int axis, LineOperation? operation, ComplexField? multiplier)
    {
        (int stride, int points) = (Grid.Stride(axis), Grid.Side);
        int strips = (stride + LinesInStrip - 1) / LinesInStrip;
        ThreadTeam.For(field.Length / (stride * points) * strips, field.Length, share =>
        {
            Workspace workspace = _workspaces![share].With(operation, multiplier);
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

    /// <summary>Convolves along all axes but the last, and applies an operation, a plane or a few rows at a time.</summary>
    private void ConvolveSlices<TState>(ComplexField field, ComplexField multiplier, CellOperation<TState> then, TState state)
    {
        (int points, int rows) = (Grid.Side, Math.Max(1, CellsAtOnce / Grid.Side));
        int slice = points * (Grid.Axes == 3 ? points : rows);
        ThreadTeam.For((field.Length + slice - 1) / slice, field.Length, share =>
        {
            Workspace workspace = _workspaces![share].With(null, multiplier);
            for (int start = share.Start * slice; start < share.End * slice; start += slice)
            {
                Range cells = start..Math.Min(field.Length, start + slice);
                if (Grid.Axes == 3)
                {
                    workspace.OnColumns(field.Re[cells], field.Im[cells], 0, points);
                }

                workspace.OnRows(field.Re[cells], field.Im[cells]);
                then(field.Re[cells], field.Im[cells], state);
            }
        });
    }

    /// <summary>What one thread needs to apply an operation, or else a multiplier, to lines of this many points.</summary>
    private sealed class Workspace
    {
        private readonly int _points;
        private readonly LineTransform _line;
        private readonly ColumnTransform? _columns;
        private readonly ComplexField _gathered;
        private LineOperation? _operation;
        private ComplexField? _multiplier;

        public Workspace(int points)
        {
            (_points, _line) = (points, LineTransform.For(points, VectorWidth.Widest));
            _columns = ColumnTransform.Exists(_line, VectorWidth.Widest) ? new ColumnTransform(_line, VectorWidth.Widest) : null;
            _gathered = new ComplexField(LinesAtOnce * points);
        }

        public Workspace With(LineOperation? operation, ComplexField? multiplier)
        {
            (_operation, _multiplier) = (operation, multiplier);
            if (multiplier is not null)
            {
                _columns?.Use(multiplier);
            }

            return this;
        }

        public void OnRows(Span<double> re, Span<double> im)
        {
            int together = _points * (_operation is null ? Math.Max(1, CellsAtOnce / _points) : 1);
            for (int start = 0; start < re.Length; start += together)
            {
                Range cells = start..Math.Min(re.Length, start + together);
                if (_operation is null)
                {
                    _line.ConvolveRows(re[cells], im[cells], _multiplier!);
                }
                else
                {
                    _operation(_line, re[cells], im[cells]);
                }
            }
        }

        /// <summary>Works on some columns of a matrix that has a row for each point.</summary>
        public void OnColumns(Span<double> re, Span<double> im, int first, int end)
        {
            if (_operation is null && _columns is not null)
            {
                _columns.Convolve(re, im, first, end);
                return;
            }

            for (int start = first, stride = re.Length / _points; start < end; start += LinesAtOnce)
            {
                int lines = Math.Min(LinesAtOnce, end - start);
                Transposition.Copy(re[start..], stride, _gathered.Re, _points, _points, lines);
                Transposition.Copy(im[start..], stride, _gathered.Im, _points, _points, lines);
                OnRows(_gathered.Re[..(lines * _points)], _gathered.Im);
                Transposition.Copy(_gathered.Re, _points, re[start..], stride, lines, _points);
                Transposition.Copy(_gathered.Im, _points, im[start..], stride, lines, _points);
            }
        }
    }
}
