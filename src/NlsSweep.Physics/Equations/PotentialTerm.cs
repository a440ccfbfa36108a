using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Equations;

/// <summary>The term −V·u, given V at each cell.</summary>
internal sealed class PotentialTerm(double[] values) : IExternalTerm
{
    public void Kick(ComplexField wave, double time, double duration) => Pointwise.Rotate(wave.Re, wave.Im, -duration, values);
}
