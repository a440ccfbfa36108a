using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.InitialData;

namespace NlsSweep.Physics.Problems;

/// <summary>u(x, 0) = exp(i v₀·x/2 + i γ₀) [φ(y) + R₀(y)], where y = x − D₀ and φ is the bound state at ω₀.</summary>
internal sealed record InitialState
{
    public double Omega0 { get; init; } = 1;

    public SpaceVector V0 { get; init; }

    public SpaceVector D0 { get; init; }

    public double Gamma0 { get; init; }

    /// <summary>R₀, as a complex formula in <see cref="Variables.Coordinates"/> and <see cref="Variables.Profile"/>.</summary>
    public Formula R0 { get; init; } = Formula.Of(0);

    /// <summary>A function of y that R₀ may name as <see cref="Variables.Samples"/>.</summary>
    internal SampledWave? Samples { get; init; }

    /// <summary>Whether to remove from R₀ the parts that break the orthogonality conditions.</summary>
    public bool Orthogonalize { get; init; }
}
