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

    // Even a plane wave has them. So the wave must also fall to this share of its height, on some side and within this many widths.
    private const double MostOnFlank = 0.5;
    private const int Flank = 7;

    /// <summary>Whether a wave really is this soliton with radiation on it, so that its coordinates mean something.</summary>
    public bool Describes(ComplexField wave, Grid grid, Window window, Equation equation)
    {
        (SpaceVector centre, double omega) = (Soliton.Position - window.Origin, Soliton.Omega);
        IEnumerable<SpaceVector> flanks =
            from widths in Enumerable.Range(2, Flank - 1)
            from side in Enumerable.Range(0, 2 * grid.Dimension)
            let reach = (side % 2 == 0 ? 1 : -1) * Math.Min(equation.Extent(omega, widths), grid.HalfWidth)
            select SpaceVector.From(grid.Dimension, axis => axis == side / 2 ? reach : 0);
        return Radiation < MostRadiation && flanks.Any(offset => Height(offset) < MostOnFlank * Height(default));

        double Height(SpaceVector offset) => Interpolation.At(wave, grid, centre + offset).Magnitude;
    }

    /// <summary>The strength of the slow radiation, seen at this time. On the line it thins as 1/t, so this stays level.</summary>
    public double SlowWaves(double time) => Radiation * (1 + (Soliton.Omega * time));
}
