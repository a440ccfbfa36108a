using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>A vector of complex numbers, as one register of real parts and one of imaginary parts.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ComplexLanes<T>(T re, T im)
    where T : struct, ILanes<T>
{
    public readonly T Re = re;
    public readonly T Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator +(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator -(ComplexLanes<T> a, ComplexLanes<T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(T scale, ComplexLanes<T> a) => new(scale * a.Re, scale * a.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(T.MultiplySubtractFrom(a.Im, b.Im, a.Re * b.Re), T.MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<T> Load(double* re, double* im) => new(T.Load(re), T.Load(im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(double* re, double* im)
    {
        Re.Store(re);
        Im.Store(im);
    }

    /// <summary>this + i·other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> PlusI(ComplexLanes<T> other) => new(Re - other.Im, Im + other.Re);

    /// <summary>this − i·other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> MinusI(ComplexLanes<T> other) => new(Re + other.Im, Im - other.Re);

    /// <summary>this + scale·other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> Plus(T scale, ComplexLanes<T> other) =>
        new(T.MultiplyAdd(scale, other.Re, Re), T.MultiplyAdd(scale, other.Im, Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SquaredModulus() => T.MultiplyAdd(Re, Re, Im * Im);
}
