namespace NlsSweep.Physics.Grids;

/// <summary>The periodic box [−L, L)ᵈ with the same even number of points along each axis. Axis 0 varies fastest.</summary>
internal readonly record struct Grid(int Dimension, int Points, double HalfWidth)
{
    public double Spacing => 2 * HalfWidth / Points;

    public double MaxWaveNumber => Math.PI / Spacing;

    public double CellVolume => Spacing * (Dimension > 1 ? Spacing : 1) * (Dimension > 2 ? Spacing : 1);

    public int Size => Stride(Dimension);

    /// <summary>How far apart in memory the neighbours along an axis lie.</summary>
    public int Stride(int axis) => axis == 0 ? 1 : checked(Points * Stride(axis - 1));

    public double Coordinate(int index) => (index - (Points / 2)) * Spacing;

    /// <summary>A cell's index along one axis.</summary>
    public int IndexAlong(int axis, int cell) => cell / Stride(axis) % Points;

    public SpaceVector Position(int cell)
    {
        Span<double> position = stackalloc double[Dimension];
        for (int axis = 0; axis < Dimension; axis++)
        {
            position[axis] = Coordinate(IndexAlong(axis, cell));
        }

        return SpaceVector.From(position);
    }

    /// <summary>Brings an index along one axis back into the box.</summary>
    public int Wrap(int index) => ((index % Points) + Points) % Points;
}
