using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>What one thread needs to transform, or else to convolve, the rows and columns of a grid with this many points a side.</summary>
internal sealed class LineWorkspace
{
    /// <summary>Threads divide the columns in strips of whole cache lines.</summary>
    public const int LinesInStrip = 8;

    /// <summary>Short rows are convolved together, up to this many cells, which stay in the nearest cache.</summary>
    public const int CellsAtOnce = 1024;

    private const int LinesAtOnce = 2 * LinesInStrip;

    private readonly int _points;
    private readonly LineTransform _line;
    private readonly ColumnTransform? _columns;
    private readonly ComplexField _gathered;
    private Transform? _transform;
    private Convolution? _convolution;

    public LineWorkspace(int points)
    {
        (_points, _line) = (points, LineTransform.For(points, VectorWidth.Widest));
        _columns = ColumnTransform.Exists(_line, VectorWidth.Widest) ? new ColumnTransform(_line, VectorWidth.Widest) : null;
        _gathered = new ComplexField(LinesAtOnce * points);
    }

    public delegate void Transform(LineTransform line, Span<double> re, Span<double> im);

    /// <summary>Takes what the following calls apply, which is one of these two.</summary>
    public LineWorkspace With(Transform? transform, Convolution? convolution)
    {
        (_transform, _convolution) = (transform, convolution);
        return this;
    }

    public void OnRows(Span<double> re, Span<double> im)
    {
        int together = _points * (_convolution is null ? 1 : Math.Max(1, CellsAtOnce / _points));
        for (int start = 0; start < re.Length; start += together)
        {
            Range cells = start..Math.Min(re.Length, start + together);
            if (_convolution is not var (multiplier, then, next))
            {
                _transform!(_line, re[cells], im[cells]);
                continue;
            }

            _line.ConvolveRows(re[cells], im[cells], multiplier);
            then?.Invoke(re[cells], im[cells]);
            if (next is not null)
            {
                _line.ConvolveRows(re[cells], im[cells], next);
            }
        }
    }

    /// <summary>Works on some columns of a matrix that has a row for each point.</summary>
    public void OnColumns(Span<double> re, Span<double> im, int first, int end)
    {
        if (_convolution is not null && _columns is not null)
        {
            _columns.Convolve(re, im, first, end, _convolution);
            return;
        }

        for (int start = first, stride = re.Length / _points; start < end; start += LinesAtOnce)
        {
            int lines = Math.Min(LinesAtOnce, end - start);
            Transposition.Copy(re[start..], stride, _gathered.Re, _points, _points, lines);
            Transposition.Copy(im[start..], stride, _gathered.Im, _points, _points, lines);

            // Strip by strip, a cell shares its vectors with the same cells however many threads there are.
            for (int line = 0; line < lines; line += LinesInStrip)
            {
                Range cells = (line * _points)..(Math.Min(lines, line + LinesInStrip) * _points);
                OnRows(_gathered.Re[cells], _gathered.Im[cells]);
            }

            Transposition.Copy(_gathered.Re, _points, re[start..], stride, lines, _points);
            Transposition.Copy(_gathered.Im, _points, im[start..], stride, lines, _points);
        }
    }
}
