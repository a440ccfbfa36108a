using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Equations;

/// <summary>The term −V·u, given V at each cell.</summary>
internal sealed class PotentialTerm(double[] values) : IExternalTerm
{
    public void Kick(ComplexField wave, double time, double duration) => CellBlocks.ForEach(
        wave,
        (Values: values, Scale: -duration),
        static (re, im, first, by) => Pointwise.Rotate(re, im, by.Scale, by.Values.AsSpan(first)));
}
