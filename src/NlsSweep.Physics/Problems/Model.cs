using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>The equation i ∂u/∂t + Δu + β(|u|²) u − V(x) u = 0.</summary>
public sealed record Model
{
    private static readonly Formula Cubic = Formula.Parse("2*rho");

    /// <summary>1, 2 or 3.</summary>
    public int Dimension { get; init; } = 1;

    /// <summary>β, as a real formula in rho = |u|².</summary>
    public Formula Beta { get; init; } = Cubic;

    /// <summary>V, as a real formula in x (or x1, x2, x3).</summary>
    public Formula Potential { get; init; } = Formula.Of(0);

    internal bool HasPotential => Potential.Value != 0;
}
