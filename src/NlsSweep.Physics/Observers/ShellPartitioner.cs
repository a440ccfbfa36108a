using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Potentials;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Weighs a radial wave on each side of a zone around it. Each shell has a share in the zone, and the rest falls in half.
/// </summary>
internal sealed class ShellPartitioner(Zone zone) : IPartitioner
{
    private Grid _grid;
    private double[] _within = [];

    public Partition Weigh(ComplexField wave, Grid grid, SpaceVector middle)
    {
        if (_grid != grid)
        {
            _grid = grid;
            _within = [.. Enumerable.Range(0, grid.Size).Select(shell => ShareWithin(grid.Coordinate(shell), grid.Dimension))];
        }

        var density = new double[grid.Size];
        Pointwise.Density(wave.Re, wave.Im, density);
        double[] masses = grid.Weighted(density);
        (double all, double within) = (Sums.Total(masses) * grid.CellVolume, Sums.Dot(masses, _within) * grid.CellVolume);
        return zone.IsEmpty ? new(0, 0, all) : new((all - within) / 2, within, (all - within) / 2);
    }

    /// <summary>The zone is a cylinder, and holds the directions whose angle to its axis lies between two bounds.</summary>
    private double ShareWithin(double radius, int dimension)
    {
        double least = Math.Acos(Math.Clamp((zone.End - zone.Start) / (2 * radius), 0, 1));
        double most = Math.Asin(Math.Clamp(zone.Radius / radius, 0, 1));
        return Math.Max(0, dimension == 2 ? (most - least) / (Math.PI / 2) : Math.Cos(least) - Math.Cos(most));
    }
}
