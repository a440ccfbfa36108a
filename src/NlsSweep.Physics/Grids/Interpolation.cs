using System.Numerics;
using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>Reads a wave between the nodes of its mesh.</summary>
internal static class Interpolation
{
    private const int Stencil = 10;

    /// <summary>The wave at a position, from Lagrange's polynomial through the nearest nodes along each axis.</summary>
    public static Complex At(ComplexField wave, Grid grid, SpaceVector position) =>
        grid.IsRadial ? AtRadius(wave, grid, position.Length()) : Along(grid.Dimension - 1, 0, wave, grid, position);

    /// <summary>Where |ψ| is greatest, by a parabola through the tallest cell and its neighbours along each axis.</summary>
    public static SpaceVector Summit(ComplexField wave, Grid grid)
    {
        var density = new double[grid.Size];
        Pointwise.Density(wave.Re, wave.Im, density);
        int tallest = TensorPrimitives.IndexOfMax<double>(density);
        if (grid.IsRadial)
        {
            return tallest == 0 ? default : grid.Position(tallest);
        }

        return grid.Position(tallest) + SpaceVector.From(grid.Dimension, axis =>
        {
            int index = grid.IndexAlong(axis, tallest);
            (double below, double above) = (Beside(-1), Beside(1));
            return below + above < 0 ? grid.Spacing * (below - above) / (2 * (below + above)) : 0;

            double Beside(int step) => density[tallest + ((grid.Wrap(index + step) - index) * grid.Stride(axis))] - density[tallest];
        });
    }

    /// <summary>A radial wave is even, so it is a polynomial in the square of the radius.</summary>
    private static Complex AtRadius(ComplexField wave, Grid grid, double radius)
    {
        int first = Math.Clamp((int)(radius / grid.Spacing) - (Stencil / 2), 0, grid.Size - Stencil);
        Complex sum = 0;
        for (int node = first; node < first + Stencil; node++)
        {
            double weight = 1;
            for (int other = first; other < first + Stencil; other++)
            {
                weight *= other == node ? 1 : ((radius * radius) - Square(other)) / (Square(node) - Square(other));
            }

            sum += weight * wave[node];
        }

        return sum;

        double Square(int shell) => grid.Coordinate(shell) * grid.Coordinate(shell);
    }

    private static Complex Along(int axis, int offset, ComplexField wave, Grid grid, SpaceVector position)
    {
        double place = (position[axis] / grid.Spacing) + (grid.Points / 2);
        int first = (int)Math.Floor(place) - (Stencil / 2) + 1;

        // The barycentric weights of evenly spaced nodes are binomial coefficients of alternating sign.
        (Complex sum, double weights, double binomial) = (0, 0, 1);
        for (int node = 0; node < Stencil; binomial *= (node + 1.0 - Stencil) / (node + 1), node++)
        {
            int cell = offset + (grid.Wrap(first + node) * grid.Stride(axis));
            double weight = binomial / (place == first + node ? 1e-30 : place - first - node);
            sum += weight * (axis == 0 ? wave[cell] : Along(axis - 1, cell, wave, grid, position));
            weights += weight;
        }

        return sum / weights;
    }
}
