using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>The linear part of a splitting, ψ ← exp(i·t·Δ)·ψ, for a few times t. It serves one thread.</summary>
internal interface IDrift
{
    /// <summary>Gets ready for these times.</summary>
    void Prepare(ReadOnlySpan<double> times);

    /// <summary>Takes these stages in turn.</summary>
    /// <remarks>
    /// The axes of a drift commute. So one drift can end along the axis with which the next begins, and both of those parts and the kick
    /// between them take one pass over memory. In the plane that halves the passes, and what threads must hand to each other.
    /// </remarks>
    /// <param name="wave">ψ.</param>
    /// <param name="stages">The drifts and kicks.</param>
    /// <param name="law">The law of the kicks, or null for none.</param>
    void Apply(ComplexField wave, ReadOnlySpan<Stage> stages, Nonlinearity? law);
}
