using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>u(x, 0) = exp(i v₀·x/2 + i γ₀) [φ(y) + R₀(y)], where y = x − D₀ and φ is the bound state at ω₀.</summary>
public sealed record InitialState
{
    /// <summary>ω₀, the frequency.</summary>
    public double Omega0 { get; init; } = 1;

    /// <summary>v₀, the velocity.</summary>
    public SpaceVector V0 { get; init; }

    /// <summary>D₀, the position.</summary>
    public SpaceVector D0 { get; init; }

    /// <summary>γ₀, the phase.</summary>
    public double Gamma0 { get; init; }

    /// <summary>R₀, as a complex formula in y (or y1, y2, y3) and in phi, the soliton's profile.</summary>
    public Formula R0 { get; init; } = Formula.Of(0);

    /// <summary>A function of y that R₀ may name as <see cref="Variables.Samples"/>.</summary>
    internal SampledWave? Samples { get; init; }

    /// <summary>Whether to remove from R₀ the parts that break the orthogonality conditions.</summary>
    public bool Orthogonalize { get; init; }
}
