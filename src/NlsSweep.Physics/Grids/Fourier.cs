using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Fourier transforms and multipliers on a grid of any dimension, in place. It serves one thread.</summary>
/// <remarks>On a radial grid the modes are standing waves, which can be neither shifted nor differentiated.</remarks>
internal sealed class Fourier
{
    private const int LinesAtOnce = 16;

    private readonly LineTransform _line;
    private readonly ComplexField _symbol;
    private readonly ComplexField? _gathered;
    private readonly ColumnTransform? _columns;
    private readonly double[] _waveNumbers;
    private ComplexField? _derivative;

    public Fourier(Grid grid)
    {
        Grid = grid;
        _line = grid.IsRadial ? new HankelTransform(grid.Dimension, grid.Side) : LineTransform.For(grid.Side, VectorWidth.Widest);
        _symbol = new ComplexField(grid.Side);
        _gathered = grid.Axes > 1 ? new ComplexField(LinesAtOnce * grid.Side) : null;
        _columns = grid.Axes > 1 ? ColumnTransform.For(_line, VectorWidth.Widest) : null;
        _waveNumbers = new double[grid.Side];
        SquaredWaveNumbers = new double[grid.Side];
        for (int j = 0; j < grid.Side; j++)
        {
            _waveNumbers[j] = Hankel?.WaveNumber(j) / grid.Spacing ?? (Modes[j] * Math.PI / grid.HalfWidth);
            SquaredWaveNumbers[j] = _waveNumbers[j] * _waveNumbers[j];
        }
    }

    private delegate void LineOperation(LineTransform line, Span<double> re, Span<double> im, ComplexField? multiplier);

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
    public void Forward(ComplexField field) => AlongAllAxes(field, static (line, re, im, _) => line.Forward(re, im), null);

    /// <summary>Undoes <see cref="Forward"/>.</summary>
    public void Inverse(ComplexField field)
    {
        AlongAllAxes(field, static (line, re, im, _) => line.Backward(re, im), null);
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
    public void Apply(ComplexField field, ComplexField multiplier) => AlongAllAxes(field, Convolve, multiplier);

    /// <summary>ψ(y) ← ψ(y + shift).</summary>
    public void Translate(ComplexField field, SpaceVector shift)
    {
        ComplexField multiplier = NewMultiplier();
        for (int axis = 0; axis < Grid.Dimension; axis++)
        {
            SetFlow(multiplier, 0, shift[axis]);
            AlongAxis(field, axis, Convolve, multiplier);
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

        AlongAxis(field, axis, Convolve, _derivative);
    }

    private static void Convolve(LineTransform line, Span<double> re, Span<double> im, ComplexField? multiplier) =>
        line.Convolve(re, im, multiplier!);

    private void AlongAllAxes(ComplexField field, LineOperation operation, ComplexField? multiplier)
    {
        for (int axis = 0; axis < Grid.Axes; axis++)
        {
            AlongAxis(field, axis, operation, multiplier);
        }
    }

    private void AlongAxis(ComplexField field, int axis, LineOperation operation, ComplexField? multiplier)
    {
        int points = Grid.Side;
        if (axis == 0)
        {
            OnRows(field, field.Length / points, operation, multiplier);
            return;
        }

        int stride = Grid.Stride(axis);
        for (int slab = 0; slab < field.Length; slab += stride * points)
        {
            if (multiplier is not null && _columns is not null)
            {
                _columns.Convolve(field.Re.Slice(slab, stride * points), field.Im.Slice(slab, stride * points), multiplier);
                continue;
            }

            for (int start = slab; start < slab + stride; start += LinesAtOnce)
            {
                int lines = Math.Min(LinesAtOnce, slab + stride - start);
                Transposition.Copy(field.Re[start..], stride, _gathered!.Re, points, points, lines);
                Transposition.Copy(field.Im[start..], stride, _gathered.Im, points, points, lines);
                OnRows(_gathered, lines, operation, multiplier);
                Transposition.Copy(_gathered.Re, points, field.Re[start..], stride, lines, points);
                Transposition.Copy(_gathered.Im, points, field.Im[start..], stride, lines, points);
            }
        }
    }

    private void OnRows(ComplexField field, int rows, LineOperation operation, ComplexField? multiplier)
    {
        int points = Grid.Side;
        for (int row = 0; row < rows; row++)
        {
            operation(_line, field.Re.Slice(row * points, points), field.Im.Slice(row * points, points), multiplier);
        }
    }
}
