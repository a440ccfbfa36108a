using System.Numerics.Tensors;
using MathNet.Numerics;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>The closed form for β = λρᵐ on the line: φ = ((m + 1)ω/λ)^(1/2m) · sech(s)^(1/m), where s = m√ω·r.</summary>
internal sealed class SechFamily(PowerLaw law) : BoundStateFamily
{
    private readonly double _m = law.Exponent;
    private readonly double _shape = law.Exponent > 0 ? SpecialFunctions.Beta(1 / law.Exponent, 0.5) : double.NaN;

    public override bool Exists(double omega) => omega > 0 && law.Coefficient > 0 && _m > 0;

    public override double MassAccuracy => 1e-14;

    public override double Mass(double omega) => PeakDensity(omega) * _shape / (_m * Math.Sqrt(omega));

    public override double MassExponent(double omega) => (1 / _m) - 0.5;

    public override double Plateau(double omega) => Math.Max(0, (1 / _m) - 1) * Math.Log(2) / Math.Sqrt(omega);

    public override double FrequencyOfPeak(double density) => law.Coefficient * PowerLaw.Power(density, _m) / (_m + 1);

    public override void Sample(double omega, ReadOnlySpan<double> radii, Profile profile)
    {
        double root = Math.Sqrt(omega);
        Span<double> phi = profile.Phi.AsSpan(0, radii.Length);
        Span<double> slope = profile.PhiR.AsSpan(0, radii.Length);
        Span<double> first = profile.PhiOmega.AsSpan(0, radii.Length);
        Span<double> second = profile.PhiOmegaOmega.AsSpan(0, radii.Length);

        // With e = exp(−s) and q = 2/(1 + e²): sech s = e·q and tanh s = q − 1. Until the last loop, 'slope' holds q.
        TensorPrimitives.Multiply(radii, -_m * root, first);
        TensorPrimitives.Exp(first, phi);
        TensorPrimitives.MultiplyAdd<double>(phi, phi, 1, slope);
        TensorPrimitives.Divide<double>(2, slope, slope);
        if (_m == 1)
        {
            TensorPrimitives.Multiply(phi, slope, phi);
        }
        else
        {
            TensorPrimitives.Log<double>(slope, phi);
            TensorPrimitives.Add<double>(phi, first, phi);
            TensorPrimitives.Divide<double>(phi, _m, phi);
            TensorPrimitives.Exp<double>(phi, phi);
        }

        (double peak, double inverseM, double rate) = (Math.Sqrt(PeakDensity(omega)), 1 / _m, 0.5 / omega);
        for (int j = 0; j < phi.Length; j++)
        {
            // ∂φ/∂ω = φ·g/2ω, and ∂s/∂ω = s/2ω.
            (double s, double tanh, double value) = (-first[j], slope[j] - 1, peak * phi[j]);
            double g = (1 - (s * tanh)) * inverseM;
            double gPrime = -(tanh + (s * (1 - (tanh * tanh)))) * inverseM;
            phi[j] = value;
            slope[j] = -root * tanh * value;
            first[j] = value * g * rate;
            second[j] = value * ((g * (g - 2)) + (s * gPrime)) * rate * rate;
        }
    }

    private double PeakDensity(double omega) => PowerLaw.Power((_m + 1) * omega / law.Coefficient, 1 / _m);
}
