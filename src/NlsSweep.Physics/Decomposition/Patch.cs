using System.Numerics.Tensors;
using MathNet.Numerics;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Decomposition;

/// <summary>Some rows of the cube of cells around a soliton, as flat arrays. Inner products with φ need no cells beyond it.</summary>
internal sealed class Patch(int dimension, int capacity)
{
    private readonly int[] _first = new int[3];
    private readonly double[][] _offsets = [.. Enumerable.Range(0, dimension).Select(_ => new double[capacity])];
    private readonly double[] _radii = new double[capacity];
    private double[] _indices = [];
    private Grid _grid;
    private int _side;
    private int _firstRow;

    public int Count { get; private set; }

    /// <summary>|y| at each cell.</summary>
    public ReadOnlySpan<double> Radii => _radii.AsSpan(0, Count);

    /// <summary>The cells along each axis that cover this radius, or all that the grid has.</summary>
    public static int SideFor(Grid grid, double radius) => (int)Math.Min(grid.Points, 2 * Math.Ceiling(radius / grid.Spacing));

    /// <summary>One component of y, the offset from the centre, at each cell.</summary>
    public ReadOnlySpan<double> Y(int axis) => _offsets[axis].AsSpan(0, Count);

    /// <summary>Covers as many of the cube's rows as there is room for, from this one on.</summary>
    /// <returns>The next row, or zero after the last.</returns>
    public int Cover(Grid grid, SpaceVector centre, int side, int firstRow)
    {
        int allRows = (grid with { Points = side }).Size / side;
        int rows = Math.Min(capacity / side, allRows - firstRow);
        (_grid, _side, _firstRow, Count) = (grid, side, firstRow, rows * side);
        _indices = _indices.Length < side ? Generate.LinearRange(0, side) : _indices;
        Span<double> radii = _radii.AsSpan(0, Count);
        radii.Clear();
        for (int axis = 0; axis < dimension; axis++)
        {
            _first[axis] = (int)Math.Round(centre[axis] / grid.Spacing) + ((grid.Points - side) / 2);
            double start = grid.Coordinate(_first[axis]) - centre[axis];
            for (int row = 0; row < rows; row++)
            {
                Span<double> y = _offsets[axis].AsSpan(row * side, side);
                y.Fill(start + (IndexAlong(axis, row) * grid.Spacing));
                if (axis == 0)
                {
                    TensorPrimitives.MultiplyAdd(_indices.AsSpan(0, side), grid.Spacing, y, y);
                }
            }

            TensorPrimitives.MultiplyAdd(Y(axis), Y(axis), radii, radii);
        }

        TensorPrimitives.Sqrt<double>(radii, radii);
        return (firstRow + rows) % allRows;
    }

    /// <summary>Copies the patch's cells out of an array over the whole grid.</summary>
    public void Gather(ReadOnlySpan<double> whole, Span<double> patch)
    {
        int points = _grid.Points;
        int column = _grid.Wrap(_first[0]);
        int beforeEdge = Math.Min(_side, points - column);
        for (int row = 0; row * _side < Count; row++)
        {
            int second = dimension > 1 ? _grid.Wrap(_first[1] + IndexAlong(1, row)) : 0;
            int third = dimension > 2 ? _grid.Wrap(_first[2] + IndexAlong(2, row)) : 0;
            ReadOnlySpan<double> line = whole.Slice(((third * points) + second) * points, points);
            line.Slice(column, beforeEdge).CopyTo(patch[(row * _side)..]);
            line[..(_side - beforeEdge)].CopyTo(patch[((row * _side) + beforeEdge)..]);
        }
    }

    private int IndexAlong(int axis, int row) => axis switch
    {
        0 => 0,
        1 => (_firstRow + row) % _side,
        _ => (_firstRow + row) / _side,
    };
}
