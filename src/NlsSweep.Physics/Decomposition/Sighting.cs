namespace NlsSweep.Physics.Decomposition;

/// <summary>A solution of the orthogonality conditions.</summary>
/// <param name="Soliton">The soliton.</param>
/// <param name="Radiation">How much radiation sits on it: ∫|R|²φ² / ∫φ⁴.</param>
internal readonly record struct Sighting(Soliton Soliton, double Radiation);
