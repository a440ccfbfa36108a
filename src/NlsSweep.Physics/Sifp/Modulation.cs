namespace NlsSweep.Physics.Sifp;

/// <summary>The paper's σ = (ω, v, D, ξ) together with γ, or their rates of change.</summary>
internal readonly record struct Modulation(double Omega, SpaceVector Velocity, SpaceVector D, double Xi, double Gamma)
{
    public static Modulation operator +(Modulation a, Modulation b) =>
        new(a.Omega + b.Omega, a.Velocity + b.Velocity, a.D + b.D, a.Xi + b.Xi, a.Gamma + b.Gamma);

    public static Modulation operator *(double scale, Modulation a) =>
        new(scale * a.Omega, scale * a.Velocity, scale * a.D, scale * a.Xi, scale * a.Gamma);
}
