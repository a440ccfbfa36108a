namespace NlsSweep.Physics.Outcomes;

/// <summary>
/// The paper's ω, v, D, γ and ξ, and the position X = ∫v dt + D. D, γ and ξ are integrals over the whole past, so they are
/// null once the soliton has been lost from sight.
/// </summary>
internal sealed record CollectiveCoordinates(
    double Omega, SpaceVector Velocity, SpaceVector Position, SpaceVector? D, double? Gamma, double? Xi);
