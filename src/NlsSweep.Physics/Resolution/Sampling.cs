using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Resolution;

/// <summary>Finds a mesh on which the initial wave is what its formula says.</summary>
/// <remarks>
/// The spectrum cannot tell: on a coarse mesh a fast wave passes for a slow one, and a narrow spike for nothing. So the
/// samples must also predict the formula's values between the cells.
/// </remarks>
internal static class Sampling
{
    // An irrational share of a cell, which no aliased mode can match.
    private const double Offset = 0.381966011250105;

    // An R₀ that is tiny on the mesh and different between its cells may be a spike, or only rounding noise.
    private const int RefinementsForSuspicion = 5;

    /// <summary>Gives a wave at the cells of a grid, moved by a shift along every axis, and the sum of |R₀|² over them.</summary>
    public delegate (ComplexField Wave, double RadiationNorm) Sampler(Grid grid, double shift);

    /// <summary>Refines <paramref name="grid"/> until it carries the wave.</summary>
    public static (Fourier Fourier, ComplexField Wave) Resolve(Sampler sample, Grid grid, Accuracy accuracy)
    {
        RayIntegrals? fine = grid.IsRadial ? RayIntegrals.Finely(line => sample(line, 0).Wave, grid) : null;
        for (int refinement = 0; ; refinement++)
        {
            var fourier = new Fourier(grid);
            (ComplexField wave, double radiation) = sample(grid, 0);
            (ComplexField between, double radiationBetween) =
                grid.IsRadial ? FromOtherShells(sample, fourier) : FromShiftedCells(sample, fourier);

            // Aliasing changes the limits at first order through its overlap with the wave, and otherwise through its mass.
            (Complex overlap, double mismatch) = (0, 0);
            for (int cell = 0; cell < wave.Length; cell++)
            {
                Complex difference = between[cell] - wave[cell];
                overlap += grid.Weight(cell) * difference * Complex.Conjugate(wave[cell]);
                mismatch += grid.Weight(cell) * (difference * Complex.Conjugate(difference)).Real;
            }

            double norm = grid.SquaredNorm(wave);
            bool suspicious = Math.Abs(radiation - radiationBetween) > 0.1 * radiation && refinement < RefinementsForSuspicion;
            suspicious |= fine?.Matches(RayIntegrals.OnShells(wave, grid), accuracy.Relative) == false;
            if (overlap.Magnitude <= accuracy.Relative * norm && mismatch <= accuracy.SpectralTail * norm && !suspicious)
            {
                return (fourier, wave);
            }

            grid = grid with
            {
                Points = MeshSizes.AtLeast(grid, (grid.Dimension == 1 ? 1.5 : 1.1) * grid.Points) ?? throw new OutcomeException(
                    Status.Unresolved,
                    $"the initial wave is too sharp for a mesh of {grid.Points} points; smooth its jumps and corners, "
                    + "keep it clear of the box's edge, or raise tolerance"),
            };
        }
    }

    private static (ComplexField Wave, double RadiationNorm) FromShiftedCells(Sampler sample, Fourier fourier)
    {
        double shift = Offset * fourier.Grid.Spacing;
        (ComplexField wave, double radiation) = sample(fourier.Grid, shift);
        fourier.Translate(wave, new SpaceVector(-shift, -shift, -shift));
        return (wave, radiation);
    }

    /// <summary>Shells cannot be shifted, so they are drawn closer together, and their sum of |R₀|² is too rough to compare.</summary>
    /// <remarks>There are twice as many, since a wave's faint tail would otherwise end in a jump at their wall.</remarks>
    private static (ComplexField Wave, double RadiationNorm) FromOtherShells(Sampler sample, Fourier fourier)
    {
        int points = Math.Min(2 * fourier.Grid.Points, 2 * Shells.MostShells);
        Grid closer = fourier.Grid with { Points = points, HalfWidth = (1 - (Offset / 4)) * points * fourier.Grid.Spacing / 2 };
        return (Regridding.Resample(sample(closer, 0).Wave, new Fourier(closer), fourier), double.NaN);
    }
}
