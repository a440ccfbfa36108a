using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Decomposition;

/// <summary>A solution of the orthogonality conditions.</summary>
/// <param name="Soliton">The soliton.</param>
/// <param name="Radiation">How much radiation sits on it: ∫|R|²φ² / ∫φ⁴.</param>
internal readonly record struct SolitonFit(Soliton Soliton, double Radiation)
{
    // The conditions have solutions in almost any lump. Peregrine's wave at its peak has a mirrored pair, with 0.25, and is even.
    private const double MostRadiation = 0.15;

    // Even a plane wave has them. A soliton falls to a sixteenth of its height within this many widths, and the wave must fall to this
    // share of its own on some side.
    private const double Flank = 3.5;
    private const double MostOnFlank = 0.5;

    /// <summary>Whether a wave really is this soliton with radiation on it, so that its coordinates mean something.</summary>
    public bool Describes(ComplexField wave, Grid grid, Window window, Equation equation)
    {
        (SpaceVector centre, double reach) = (Soliton.Position - window.Origin, equation.Extent(Soliton.Omega, Flank));
        reach = Math.Min(reach, grid.HalfWidth);
        double lowest = Enumerable.Range(0, 2 * grid.Dimension)
            .Min(side => Height(SpaceVector.From(grid.Dimension, axis => axis != side / 2 ? 0 : side % 2 == 0 ? reach : -reach)));
        return Radiation < MostRadiation && lowest < MostOnFlank * Height(default);

        double Height(SpaceVector offset) => Interpolation.At(wave, grid, centre + offset).Magnitude;
    }

    /// <summary>The strength of the slow radiation, seen at this time. On the line it thins as 1/t, so this stays level.</summary>
    public double SlowWaves(double time) => Radiation * (1 + (Soliton.Omega * time));
}
