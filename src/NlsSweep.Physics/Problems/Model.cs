using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>The equation i ∂u/∂t + Δu + β(|u|²) u − V(x) u = 0.</summary>
internal sealed record Model
{
    private static readonly Formula Cubic = Formula.Parse("2*rho");

    public int Dimension { get; init; } = 1;

    /// <summary>β, as a real formula in <see cref="Variables.Density"/>.</summary>
    public Formula Beta { get; init; } = Cubic;

    /// <summary>V, as a real formula in <see cref="Variables.LabCoordinates"/>.</summary>
    public Formula Potential { get; init; } = Formula.Of(0);

    internal bool HasPotential => Potential.Value != 0;
}
