using System.Numerics.Tensors;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Decomposition;

/// <summary>Some rows of the ball of cells around a soliton, as flat arrays. Inner products with φ need no cells beyond it.</summary>
/// <remarks>A ball that the box cannot hold becomes the whole box.</remarks>
internal sealed class Patch(int dimension, int capacity)
{
    private readonly List<(int Line, int Column, int Length)> _rows = [];
    private double[] _along = [];
    private int _points;

    public int Count { get; private set; }

    /// <summary>Each component of y, the offset from the centre, at each cell.</summary>
    public double[][] Offsets { get; } = [.. Enumerable.Range(0, dimension).Select(_ => new double[capacity])];

    /// <summary>|y| at each cell.</summary>
    public double[] Radii { get; } = new double[capacity];

    /// <summary>The cells along each axis that cover this radius, or all that the grid has.</summary>
    public static int SideFor(Grid grid, double radius) => (int)Math.Min(grid.Points, 2 * Math.Ceiling(radius / grid.Spacing));

    /// <summary>The rows of the cube around the ball.</summary>
    public static int CountRows(int dimension, int side) => dimension switch { 1 => 1, 2 => side, _ => side * side };

    /// <summary>Covers what the ball has of some of the cube's rows.</summary>
    public void Cover(Grid grid, SpaceVector centre, int side, int firstRow, int endRow)
    {
        (Count, _points, double spacing) = (0, grid.Points, grid.Spacing);
        (int first1, int first2, int first3) = (First(centre.X1), First(centre.X2), First(centre.X3));
        _rows.Clear();
        _along = _along.Length < side ? new double[side] : _along;
        double start = grid.Coordinate(first1) - centre.X1;
        for (int column = 0; column < side; column++)
        {
            _along[column] = start + (column * spacing);
        }

        for (int row = firstRow; row < endRow; row++)
        {
            (int third, int second) = Math.DivRem(row, side);
            double y2 = dimension > 1 ? grid.Coordinate(first2 + second) - centre.X2 : 0;
            double y3 = dimension > 2 ? grid.Coordinate(first3 + third) - centre.X3 : 0;
            double across = (y2 * y2) + (y3 * y3);
            double halfChord = Math.Sqrt(Math.Max(0, (0.25 * side * side) - (across / (spacing * spacing))));
            int skipped = side < grid.Points ? (int)((side / 2) - halfChord) : 0;
            int length = side - (2 * skipped);
            int line = (dimension > 1 ? grid.Wrap(first2 + second) : 0) + (dimension > 2 ? _points * grid.Wrap(first3 + third) : 0);
            _rows.Add((line, grid.Wrap(first1 + skipped), length));
            ReadOnlySpan<double> y1 = _along.AsSpan(skipped, length);
            y1.CopyTo(Offsets[0].AsSpan(Count));
            for (int axis = 1; axis < dimension; axis++)
            {
                Offsets[axis].AsSpan(Count, length).Fill(axis == 1 ? y2 : y3);
            }

            TensorPrimitives.MultiplyAdd(y1, y1, across, Radii.AsSpan(Count));
            Count += length;
        }

        TensorPrimitives.Sqrt(Radii.AsSpan(0, Count), Radii);

        int First(double coordinate) => (int)Math.Round(coordinate / spacing) + ((grid.Points - side) / 2);
    }

    /// <summary>Copies the patch's cells out of an array over the whole grid.</summary>
    public void Gather(ReadOnlySpan<double> whole, Span<double> patch)
    {
        foreach ((int line, int column, int length) in _rows)
        {
            int beforeEdge = Math.Min(length, _points - column);
            whole.Slice((line * _points) + column, beforeEdge).CopyTo(patch);
            if (beforeEdge < length)
            {
                whole.Slice(line * _points, length - beforeEdge).CopyTo(patch[beforeEdge..]);
            }

            patch = patch[length..];
        }
    }
}
