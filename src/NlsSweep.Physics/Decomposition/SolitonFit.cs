using NlsSweep.Physics.Frames;

namespace NlsSweep.Physics.Decomposition;

/// <summary>A solution of the orthogonality conditions.</summary>
/// <param name="Soliton">The soliton.</param>
/// <param name="Radiation">How much radiation sits on it: ∫|R|²φ² / ∫φ⁴.</param>
internal readonly record struct SolitonFit(Soliton Soliton, double Radiation)
{
    // The conditions have solutions in almost any lump. Peregrine's wave at its peak has a mirrored pair, with 0.25, and is even.
    private const double MostRadiation = 0.15;

    /// <summary>Whether the wave there really is this soliton with radiation on it, so that its coordinates mean something.</summary>
    public bool IsSoliton => Radiation < MostRadiation;

    /// <summary>The strength of the slow radiation, seen at this time. On the line it thins as 1/t, so this stays level.</summary>
    public double SlowWaves(double time) => Radiation * (1 + (Soliton.Omega * time));
}
