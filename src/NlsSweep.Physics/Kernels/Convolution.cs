namespace NlsSweep.Physics.Kernels;

/// <summary>A Fourier multiplier for some lines of a field, and what else to do to those lines while they are in the cache.</summary>
/// <param name="Multiplier">The multiplier of one axis.</param>
/// <param name="Then">What follows it, if anything does.</param>
/// <param name="Next">A second multiplier along the same lines, which comes last.</param>
internal sealed record Convolution(ComplexField Multiplier, Convolution.CellOperation? Then = null, ComplexField? Next = null)
{
    /// <summary>Changes some cells, each on its own. They come in no particular order, and any thread may call it.</summary>
    public delegate void CellOperation(Span<double> re, Span<double> im);
}
