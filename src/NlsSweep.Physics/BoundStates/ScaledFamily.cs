using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>For β = λρᵐ one profile serves every ω and λ: φ(r) = (ω/λ)^(1/2m)·Q(√ω·r).</summary>
/// <param name="law">β.</param>
/// <param name="unit">Q, the bound state for λ = 1 and ω = 1, or null if there is none.</param>
internal sealed class ScaledFamily(PowerLaw law, BoundState? unit) : BoundStateFamily
{
    private readonly double[][] _tables = unit is null
        ? []
        : [TableLookup.Table(unit.Phi), TableLookup.Table(unit.PhiOmega), TableLookup.Table(unit.PhiOmegaOmega)];

    private readonly double _plateau = unit?.Plateau() ?? 0;

    public override bool Exists(double omega) => omega > 0 && law.Coefficient > 0 && unit is not null;

    public override double Mass(double omega) => unit!.Mass * Math.Pow(Height(omega), 2) / Math.Pow(omega, unit.Mesh.Dimension / 2.0);

    public override double MassExponent(double omega) => (1 / law.Exponent) - (unit!.Mesh.Dimension / 2.0);

    public override double Plateau(double omega) => _plateau / Math.Sqrt(omega);

    public override double FrequencyOfPeak(double density) =>
        law.Coefficient * Math.Pow(density / (unit!.Phi[0] * unit.Phi[0]), law.Exponent);

    public override void Sample(double omega, ReadOnlySpan<double> radii, Profile profile)
    {
        profile.Read(_tables, _tables[0].Length, unit!.Mesh.Spacing / Math.Sqrt(omega), radii);
        (double height, int count) = (Height(omega), radii.Length);
        Scale(profile.Phi, height);
        Scale(profile.PhiR, height);
        Scale(profile.PhiOmega, height / omega);
        Scale(profile.PhiOmegaOmega, height / (omega * omega));

        void Scale(double[] values, double factor) => TensorPrimitives.Multiply(values.AsSpan(0, count), factor, values);
    }

    private double Height(double omega) => Math.Pow(omega / law.Coefficient, 0.5 / law.Exponent);
}
