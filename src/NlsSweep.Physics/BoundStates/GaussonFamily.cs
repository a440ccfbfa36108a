using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The closed form for β = b·log ρ + c: φ = A·exp(−b·r²/2), where β(A²) = ω + b·d.</summary>
internal sealed class GaussonFamily(LogarithmicLaw law, int dimension) : BoundStateFamily
{
    private readonly double _b = law.Slope;

    public override double MassAccuracy => 1e-14;

    public override bool Exists(double omega) => omega > 0 && _b > 0;

    public override double Mass(double omega) => PeakDensity(omega) * Math.Pow(Math.PI / _b, dimension / 2.0);

    public override double MassExponent(double omega) => omega / _b;

    /// <summary>Its tail needs the same room at any ω.</summary>
    public override double Plateau(double omega) => (2 + Math.Max(0, (omega / _b) - LogarithmicLaw.OwnFrequency)) / Math.Sqrt(_b);

    /// <summary>However low a wave is, it changes as fast as b. So it never disperses.</summary>
    public override double FrequencyOfPeak(double density) => Math.Max(_b, law.Mean(density) - (_b * (dimension - 1)));

    /// <summary>Whether a soliton with this peak has a frequency well above the law's offset, and so can be followed.</summary>
    public bool Reaches(double density) => FrequencyOfPeak(density) > _b;

    public override void Sample(double omega, ReadOnlySpan<double> radii, Profile profile)
    {
        double peak = Math.Sqrt(PeakDensity(omega));
        for (int j = 0; j < radii.Length; j++)
        {
            double phi = peak * Math.Exp(-_b * radii[j] * radii[j] / 2);
            (profile.Phi[j], profile.PhiR[j]) = (phi, -_b * radii[j] * phi);
            (profile.PhiOmega[j], profile.PhiOmegaOmega[j]) = (phi / (2 * _b), phi / (4 * _b * _b));
        }
    }

    private double PeakDensity(double omega) => law.DensityAt(omega + (_b * dimension));
}
