using System.Numerics.Tensors;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Decomposition;

/// <summary>The cube of cells around a soliton, as flat arrays. Inner products with φ need no others.</summary>
internal sealed class Patch
{
    private readonly int[] _first = new int[3];
    private readonly double[][] _offsets;
    private readonly double[] _radii;
    private Grid _grid;

    public Patch(int dimension, int capacity)
    {
        _offsets = [.. Enumerable.Range(0, dimension).Select(_ => new double[capacity])];
        _radii = new double[capacity];
    }

    public int Side { get; private set; }

    public int Count { get; private set; }

    /// <summary>|y| at each cell.</summary>
    public ReadOnlySpan<double> Radii => _radii.AsSpan(0, Count);

    /// <summary>The cells along each axis that cover this radius, or all that the grid has.</summary>
    public static int SideFor(Grid grid, double radius) => (int)Math.Min(grid.Points, 2 * Math.Ceiling(radius / grid.Spacing));

    /// <summary>One component of y, the offset from the centre, at each cell.</summary>
    public ReadOnlySpan<double> Y(int axis) => _offsets[axis].AsSpan(0, Count);

    public void Cover(Grid grid, SpaceVector centre, int side)
    {
        (_grid, Side, Count) = (grid, side, (grid with { Points = side }).Size);
        Span<double> radii = _radii.AsSpan(0, Count);
        radii.Clear();
        for (int axis = 0, run = 1; axis < grid.Dimension; axis++, run *= side)
        {
            _first[axis] = (int)Math.Round(centre[axis] / grid.Spacing) + ((grid.Points - side) / 2);
            Span<double> y = _offsets[axis].AsSpan(0, Count);
            (double start, double spacing) = (grid.Coordinate(_first[axis]) - centre[axis], grid.Spacing);
            for (int cell = 0, index = 0; cell < y.Length; index = index + 1 == side ? 0 : index + 1)
            {
                for (int end = cell + run; cell < end; cell++)
                {
                    y[cell] = start + (index * spacing);
                }
            }

            TensorPrimitives.MultiplyAdd<double>(y, y, radii, radii);
        }

        TensorPrimitives.Sqrt<double>(radii, radii);
    }

    /// <summary>Copies the patch's cells out of an array over the whole grid.</summary>
    public void Gather(ReadOnlySpan<double> whole, Span<double> patch)
    {
        int points = _grid.Points;
        int column = _grid.Wrap(_first[0]);
        int beforeEdge = Math.Min(Side, points - column);
        for (int row = 0; row * Side < Count; row++)
        {
            int second = _grid.Dimension > 1 ? _grid.Wrap(_first[1] + (row % Side)) : 0;
            int third = _grid.Dimension > 2 ? _grid.Wrap(_first[2] + (row / Side)) : 0;
            ReadOnlySpan<double> line = whole.Slice(((third * points) + second) * points, points);
            line.Slice(column, beforeEdge).CopyTo(patch[(row * Side)..]);
            line[..(Side - beforeEdge)].CopyTo(patch[((row * Side) + beforeEdge)..]);
        }
    }
}
