using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace NlsSweep.Physics.Kernels;

/// <summary>Eight doubles. It needs AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes8(Vector512<double> value) : ILanes<Lanes8>
{
    private readonly Vector512<double> _value = value;

    public static int Count => 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a._value + b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a._value - b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a._value * b._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 MultiplyAdd(Lanes8 a, Lanes8 b, Lanes8 c) =>
        new(Vector512.MultiplyAddEstimate(a._value, b._value, c._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes8 MultiplySubtractFrom(Lanes8 a, Lanes8 b, Lanes8 c) =>
        new(Vector512.MultiplyAddEstimate(-a._value, b._value, c._value));

    public static bool AllBelow(Lanes8 values, Lanes8 bound) => Vector512.LessThanAll(values._value, bound._value);

    public static (Lanes8 Sin, Lanes8 Cos) SinCos(Lanes8 angle)
    {
        (Vector512<double> sin, Vector512<double> cos) = Vector512.SinCos(angle._value);
        return (new(sin), new(cos));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* target) => _value.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum() => Vector512.Sum(_value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Transpose(double* source, nint sourceStride, double* target, nint targetStride)
    {
        var (even01, odd01) = Interleave(source, sourceStride);
        var (even23, odd23) = Interleave(source + (2 * sourceStride), sourceStride);
        var (even45, odd45) = Interleave(source + (4 * sourceStride), sourceStride);
        var (even67, odd67) = Interleave(source + (6 * sourceStride), sourceStride);
        TransposePairs(even01, even23, even45, even67, target, 2 * targetStride);
        TransposePairs(odd01, odd23, odd45, odd67, target + targetStride, 2 * targetStride);
    }

    /// <summary>Pairs up the even columns of two rows, and their odd columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector512<double> Even, Vector512<double> Odd) Interleave(double* row, nint stride)
    {
        Vector512<double> top = Vector512.Load(row);
        Vector512<double> bottom = Vector512.Load(row + stride);
        return (Avx512F.UnpackLow(top, bottom), Avx512F.UnpackHigh(top, bottom));
    }

    /// <summary>Transposes a four by four square whose entries are pairs of doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void TransposePairs(
        Vector512<double> a, Vector512<double> b, Vector512<double> c, Vector512<double> d, double* target, nint stride)
    {
        const byte EvenPairs = 0b10_00_10_00;
        const byte OddPairs = 0b11_01_11_01;
        Vector512<double> evenAb = Avx512F.Shuffle4x128(a, b, EvenPairs);
        Vector512<double> oddAb = Avx512F.Shuffle4x128(a, b, OddPairs);
        Vector512<double> evenCd = Avx512F.Shuffle4x128(c, d, EvenPairs);
        Vector512<double> oddCd = Avx512F.Shuffle4x128(c, d, OddPairs);
        Avx512F.Shuffle4x128(evenAb, evenCd, EvenPairs).Store(target);
        Avx512F.Shuffle4x128(oddAb, oddCd, EvenPairs).Store(target + stride);
        Avx512F.Shuffle4x128(evenAb, evenCd, OddPairs).Store(target + (2 * stride));
        Avx512F.Shuffle4x128(oddAb, oddCd, OddPairs).Store(target + (3 * stride));
    }
}
