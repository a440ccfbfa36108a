namespace NlsSweep.Physics.Outcomes;

/// <summary>
/// The paper's ω, v, D, γ and ξ, and the position X = ∫v dt + D. D, γ and ξ are integrals over the whole past, so they are
/// null once the soliton has been lost for a time.
/// </summary>
/// <param name="Omega">ω.</param>
/// <param name="Velocity">v.</param>
/// <param name="Position">X.</param>
/// <param name="D">D.</param>
/// <param name="Gamma">γ.</param>
/// <param name="Xi">ξ.</param>
public sealed record CollectiveCoordinates(
    double Omega, SpaceVector Velocity, SpaceVector Position, SpaceVector? D, double? Gamma, double? Xi);
