using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Census;

/// <summary>What a wave holds within some distance of a peak.</summary>
/// <param name="Mass">Its mass.</param>
/// <param name="Energy">Its energy in its own frame. If that is negative, it cannot all disperse.</param>
/// <param name="PeakDensity">Its largest density.</param>
internal readonly record struct Lump(double Mass, double Energy, double PeakDensity)
{
    public static Lump Around(SpaceVector centre, double radius, ComplexField wave, Fourier fourier, Nonlinearity nonlinearity)
    {
        Grid grid = fourier.Grid;
        int[] cells = [.. Enumerable.Range(0, grid.Size).Where(cell => (grid.Position(cell) - centre).Length() < radius)];
        double[] density = Array.ConvertAll(cells, cell => (wave[cell] * Complex.Conjugate(wave[cell])).Real);
        double[] masses = grid.Weighted(density);
        (double sum, var momentum, var slope) = (masses.Sum(), new double[grid.Dimension], new ComplexField(grid.Size));
        double kinetic = grid.IsRadial ? cells.SkipLast(1).Sum(shell => BetweenShells(wave, grid, shell)) : 0;
        for (int axis = 0; axis < grid.Dimension && !grid.IsRadial; axis++)
        {
            wave.CopyTo(slope);
            fourier.Differentiate(slope, axis);
            kinetic += cells.Sum(cell => (slope[cell] * Complex.Conjugate(slope[cell])).Real);
            momentum[axis] = cells.Sum(cell => (slope[cell] * Complex.Conjugate(wave[cell])).Imaginary);
        }

        SpaceVector k = 1 / sum * SpaceVector.From(momentum);
        double energy = kinetic - (sum * k.Dot(k)) - nonlinearity.SumOfPrimitive(density, masses);
        return new Lump(sum * grid.CellVolume, energy * grid.CellVolume, density.DefaultIfEmpty().Max());
    }

    /// <summary>∫|∇ψ|² from one shell to the next.</summary>
    private static double BetweenShells(ComplexField wave, Grid grid, int shell) =>
        Math.Pow((wave[shell + 1] - wave[shell]).Magnitude / grid.Spacing, 2) * Math.Sqrt(grid.Weight(shell) * grid.Weight(shell + 1));
}
