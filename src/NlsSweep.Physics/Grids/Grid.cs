using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>The periodic box [−L, L)ᵈ with the same even number of points along each axis. Axis 0 varies fastest.</summary>
internal readonly record struct Grid(int Dimension, int Points, double HalfWidth)
{
    /// <summary>
    /// Whether it holds a radial wave, on one ray from the middle along the first axis. Each of its cells is then a shell, and
    /// <see cref="Points"/> counts them across the diameter.
    /// </summary>
    public bool IsRadial { get; init; }

    /// <summary>The width of its <see cref="MatchedLayer"/>, or zero if it has none.</summary>
    public double MatchedWidth { get; init; }

    /// <summary>How many axes its cells are laid out along.</summary>
    public int Axes => IsRadial ? 1 : Dimension;

    /// <summary>How many cells lie along each of those.</summary>
    public int Side => IsRadial ? Points / 2 : Points;

    public double Spacing => 2 * HalfWidth / Points;

    public double MaxWaveNumber => Math.PI / Spacing;

    /// <summary>The volume of a cube whose edge is the spacing.</summary>
    public double CellVolume => Spacing * (Dimension > 1 ? Spacing : 1) * (Dimension > 2 ? Spacing : 1);

    public int Size => Stride(Axes);

    /// <summary>How far apart in memory the neighbours along an axis lie.</summary>
    public int Stride(int axis) => axis == 0 ? 1 : checked(Side * Stride(axis - 1));

    public double Coordinate(int index) => (IsRadial ? Shells.In(Dimension).Radii[index] : index - (Points / 2)) * Spacing;

    /// <summary>A cell's index along one axis.</summary>
    public int IndexAlong(int axis, int cell) => cell / Stride(axis) % Side;

    public SpaceVector Position(int cell)
    {
        Span<double> position = stackalloc double[Axes];
        for (int axis = 0; axis < position.Length; axis++)
        {
            position[axis] = Coordinate(IndexAlong(axis, cell));
        }

        return SpaceVector.From(position);
    }

    /// <summary>Brings an index along one axis back into the box.</summary>
    public int Wrap(int index) => ((index % Points) + Points) % Points;

    /// <summary>A cell's volume, in units of <see cref="CellVolume"/>.</summary>
    public double Weight(int cell) => IsRadial ? Shells.In(Dimension).Volumes[cell] : 1;

    /// <summary>Values at each cell times its <see cref="Weight"/>, so that their sum is an integral. It may be the same array.</summary>
    public double[] Weighted(double[] values)
    {
        if (!IsRadial)
        {
            return values;
        }

        var weighted = new double[values.Length];
        TensorPrimitives.Multiply(values, Shells.In(Dimension).Volumes.AsSpan(0, values.Length), weighted);
        return weighted;
    }

    /// <summary>∫|ψ|², in units of <see cref="CellVolume"/>.</summary>
    public double SquaredNorm(ComplexField wave)
    {
        if (!IsRadial)
        {
            return wave.SquaredNorm();
        }

        var density = new double[wave.Length];
        Pointwise.Density(wave.Re, wave.Im, density);
        return Sums.Dot(density, Shells.In(Dimension).Volumes);
    }
}
