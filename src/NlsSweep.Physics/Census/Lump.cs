using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Census;

/// <summary>What a wave holds within some distance of a peak.</summary>
/// <param name="Mass">Its mass.</param>
/// <param name="Energy">Its energy in its own frame. If that is negative, it cannot all disperse.</param>
internal readonly record struct Lump(double Mass, double Energy)
{
    public static Lump Around(SpaceVector centre, double radius, ComplexField wave, Fourier fourier, Nonlinearity nonlinearity)
    {
        Grid grid = fourier.Grid;
        int[] cells = [.. Enumerable.Range(0, grid.Size).Where(cell => (grid.Position(cell) - centre).Length() < radius)];
        double[] density = Array.ConvertAll(cells, cell => (wave[cell] * Complex.Conjugate(wave[cell])).Real);
        (double sum, double kinetic, var momentum, var slope) = (density.Sum(), 0, new double[grid.Dimension], new ComplexField(grid.Size));
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            wave.CopyTo(slope);
            fourier.Differentiate(slope, axis);
            kinetic += cells.Sum(cell => (slope[cell] * Complex.Conjugate(slope[cell])).Real);
            momentum[axis] = cells.Sum(cell => (slope[cell] * Complex.Conjugate(wave[cell])).Imaginary);
        }

        SpaceVector k = 1 / sum * SpaceVector.From(momentum);
        double energy = kinetic - (sum * k.Dot(k)) - nonlinearity.SumOfPrimitive(density);
        return new Lump(sum * grid.CellVolume, energy * grid.CellVolume);
    }
}
