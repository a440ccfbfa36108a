using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.Problems;

/// <summary>u(x, 0) = exp(i v₀·x/2D + i γ₀) [φ(y) + R₀(y)], where y = x − D₀ and φ is the bound state at ω₀.</summary>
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

    /// <summary>A function of y that R₀ or u₀ may name as <see cref="Variables.Samples"/>.</summary>
    internal SampledWave? Samples { get; init; }

    /// <summary>Whether to remove from R₀ the parts that break the orthogonality conditions.</summary>
    public bool Orthogonalize { get; init; }

    /// <summary>The whole field in place of φ + R₀, as a complex formula in x or y; or null. With it, ω₀ is not used.</summary>
    public Formula? U0 { get; init; }

    /// <summary>∫φ², which then chooses φ in place of ω₀; or null.</summary>
    public double? Mass { get; init; }

    /// <summary>What φ is.</summary>
    public InitialProfile State { get; init; }

    /// <summary>What the solver has found out about a whole field.</summary>
    internal FieldShape? Shape { get; init; }

    /// <summary>Whether it is a free soliton whose ω₀ was typed, so that ω₀ tells its scales.</summary>
    internal bool IsChosenByFrequency => U0 is null && Mass is null && State == InitialProfile.Soliton;

    /// <summary>Whether the wave is anything but the bare soliton.</summary>
    internal bool Radiates => R0.Value != 0 || U0 is not null;
}
