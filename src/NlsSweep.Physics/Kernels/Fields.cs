using System.Numerics.Tensors;

namespace NlsSweep.Physics.Kernels;

/// <summary>Fields as real vectors.</summary>
internal static class Fields
{
    /// <summary>target ← target + scale·other.</summary>
    public static void Add(Span<double> target, double scale, ReadOnlySpan<double> other) =>
        TensorPrimitives.MultiplyAdd(other[..target.Length], scale, target, target);

    /// <inheritdoc cref="Add(Span{double}, double, ReadOnlySpan{double})"/>
    public static void Add(ComplexField target, double scale, ComplexField other)
    {
        Add(target.Re, scale, other.Re);
        Add(target.Im, scale, other.Im);
    }

    /// <summary>The real part of the sum of a·b̄.</summary>
    public static double Dot(ComplexField a, ComplexField b) => Sums.Dot(a.Re, b.Re) + Sums.Dot(a.Im, b.Im);
}
