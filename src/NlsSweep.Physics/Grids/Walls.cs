using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Grids;

/// <summary>
/// Walls at ±L on which the wave vanishes. A sine series on [−L, L] is a Fourier series on [−2L, 2L] that is odd about each
/// wall, so the box is doubled and filled with the wave's mirror images.
/// </summary>
internal readonly record struct Walls(double HalfWidth)
{
    /// <summary>The point between the walls that this one is an image of, and along each axis whether it is mirrored.</summary>
    public (SpaceVector Inside, SpaceVector Signs) Fold(SpaceVector position)
    {
        double wall = HalfWidth;
        SpaceVector wrapped = position.Wrapped(4 * wall);
        return (
            wrapped.Map(x => Math.Abs(x) > wall ? (Math.Sign(x) * 2 * wall) - x : x),
            wrapped.Map(x => Math.Abs(Math.Abs(x) - wall) < 1e-12 * wall ? 0 : Math.Sign(wall - Math.Abs(x))));
    }

    /// <summary>Makes a wave on the doubled box odd about the walls again, before rounding errors can grow.</summary>
    public static void Enforce(ComplexField wave, Grid grid)
    {
        for (int axis = 0; axis < grid.Dimension; axis++)
        {
            (int stride, int points) = (grid.Stride(axis), grid.Points);
            for (int cell = 0; cell < wave.Length; cell++)
            {
                int index = cell / stride % points;
                int image = cell + ((grid.Wrap((points / 2) - index) - index) * stride);
                if (image >= cell)
                {
                    wave[cell] = (wave[cell] - wave[image]) / 2;
                    wave[image] = -wave[cell];
                }
            }
        }
    }
}
