using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>The linear part of a splitting, ψ ← exp(i·t·Δ)·ψ, for a few times t. It serves one thread.</summary>
internal interface IDrift
{
    /// <summary>Gets ready for these times.</summary>
    void Prepare(ReadOnlySpan<double> times);

    /// <summary>Drifts for one of those times, and then kicks. Doing both at once saves a pass over memory.</summary>
    /// <param name="wave">ψ.</param>
    /// <param name="time">The place of the time among those prepared.</param>
    /// <param name="law">The law of the kick, or null for none.</param>
    /// <param name="kick">The kick's duration.</param>
    void Apply(ComplexField wave, int time, Nonlinearity? law, double kick);
}
