using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Complex values, as an array of real parts and an array of imaginary parts that each start on a cache line.</summary>
internal sealed class ComplexField
{
    private const int CacheLine = 64 / sizeof(double);

    // Keeps the two parts from lying a power of two apart, where they would compete for the same cache sets.
    private const int Stagger = 5 * CacheLine;

    private readonly double[] _storage;
    private readonly int _reStart;
    private readonly int _imStart;

    public unsafe ComplexField(int length)
    {
        Length = length;
        int wholeLines = (length + CacheLine - 1) / CacheLine * CacheLine;
        _storage = FieldPool.Take(checked((2 * wholeLines) + Stagger + CacheLine));
        _reStart = (int)(-(nint)Unsafe.AsPointer(ref _storage[0]) & 63) / sizeof(double);
        _imStart = _reStart + wholeLines + Stagger;
    }

    public int Length { get; }

    public Span<double> Re => _storage.AsSpan(_reStart, Length);

    public Span<double> Im => _storage.AsSpan(_imStart, Length);

    public Complex this[int index]
    {
        get => new(Re[index], Im[index]);
        set => (Re[index], Im[index]) = (value.Real, value.Imaginary);
    }

    public static ComplexField From(ReadOnlySpan<double> re, ReadOnlySpan<double> im)
    {
        var field = new ComplexField(re.Length);
        re.CopyTo(field.Re);
        im.CopyTo(field.Im);
        return field;
    }

    public void Clear() => Array.Clear(_storage);

    public void CopyTo(ComplexField target)
    {
        Re.CopyTo(target.Re);
        Im.CopyTo(target.Im);
    }

    public void Scale(double factor)
    {
        TensorPrimitives.Multiply(Re, factor, Re);
        TensorPrimitives.Multiply(Im, factor, Im);
    }

    /// <summary>The sum of the squared moduli.</summary>
    public double SquaredNorm() => Sums.Dot(Re, Re) + Sums.Dot(Im, Im);
}
