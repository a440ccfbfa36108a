using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>
/// Halves a large box around a wave that is collapsing, so that it can be followed on an affordable mesh. What is cut off lies too
/// far away to act on the core in the time that is left.
/// </summary>
internal static class CollapseZoom
{
    // A grid of fewer cells is cheaper to refine as it is.
    private const int FewestCells = 1 << 16;
    private const int FewestShells = 384;

    /// <summary>Gives the wave's peak frequency if it has cut the box down, and null if the wave does not call for that.</summary>
    public static double? Apply(PreparedProblem problem, IMethod method, WaveDiagnostics diagnostics)
    {
        // How many times the peak frequency must have risen, and how many widths of the core the box must hold. In space the
        // largest mesh has 256 points a side, which leaves no room to wait for more.
        Grid grid = method.Fourier.Grid;
        (double leastRise, double fewestWidths) = grid.Axes == 3 ? (2, 11) : (6, 50);
        double frequency = problem.Equation.BoundStates.FrequencyOfPeak(diagnostics.PeakDensity);
        if (grid.Size < (grid.IsRadial ? FewestShells : FewestCells) || frequency < leastRise * problem.Scales.Frequency
            || grid.HalfWidth * Math.Sqrt(frequency) < fewestWidths || !problem.Equation.Nonlinearity.CanCollapse(grid.Dimension))
        {
            return null;
        }

        int points = MeshSizes.Holding(grid, grid.Points / 2);
        Grid smaller = grid with { Points = points, HalfWidth = points * grid.Spacing / 2 };
        method.Regrid(new Fourier(smaller), wave => Regridding.Taper(Regridding.Embed(wave, grid, smaller), smaller));
        return frequency;
    }
}
