using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>The function β(ρ) of the equation, and what the solvers need to know about it.</summary>
internal abstract class Nonlinearity
{
    /// <summary>u ← u·exp(i·time·β(|u|²)), the exact flow of the nonlinear term. It allocates nothing.</summary>
    public abstract void Kick(ComplexField wave, double time);

    /// <summary>The sum of F(ρ) over the cells, where F′ = β and F(0) = 0.</summary>
    public abstract double SumOfPrimitive(ReadOnlySpan<double> density);

    /// <summary>How fast the nonlinear term can turn a wave whose density is at most this. It is β itself for a cubic.</summary>
    public abstract double Rate(double peakDensity);

    /// <summary>Whether β grows fast enough for solutions to blow up.</summary>
    public abstract bool CanCollapse(int dimension);

    /// <summary>Whether the equation is the integrable one, whose solitons have no internal modes.</summary>
    public virtual bool IsIntegrable(int dimension) => false;
}
