using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Census;

/// <summary>The solitons of β = λρ on the line.</summary>
/// <param name="Coefficient">λ.</param>
internal readonly record struct CubicLaw(double Coefficient)
{
    public double Mass(double omega) => 4 * Math.Sqrt(omega) / Coefficient;

    /// <summary>Im ζ for a soliton of this mass.</summary>
    public double HeightOf(double mass) => Coefficient * mass / 8;

    /// <summary>The soliton with these limits, as it would be at this time if it had parted from all else.</summary>
    public Part PartOf(Limits limits, double time, Fate? fate) =>
        new(new Soliton(limits.Omega, limits.Velocity, limits.Shift, limits.Phase).After(time), time, Mass(limits.Omega), fate)
        {
            IsCertain = true,
            Limits = limits,
            MassPerOmega = Mass(limits.Omega) / (2 * limits.Omega),
        };
}
