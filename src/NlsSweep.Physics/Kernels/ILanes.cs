using System.Numerics;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// A hardware vector of doubles. The kernels are written once against this, and the JIT compiles a copy for each width.
/// </summary>
internal unsafe interface ILanes<TSelf>
    : IAdditionOperators<TSelf, TSelf, TSelf>, ISubtractionOperators<TSelf, TSelf, TSelf>, IMultiplyOperators<TSelf, TSelf, TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf Load(double* source);

    static abstract TSelf Broadcast(double value);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>c − a·b, fused where the hardware can.</summary>
    static abstract TSelf MultiplySubtractFrom(TSelf a, TSelf b, TSelf c);

    static abstract bool AllBelow(TSelf values, TSelf bound);

    static abstract (TSelf Sin, TSelf Cos) SinCos(TSelf angle);

    /// <summary>Transposes a square of <see cref="Count"/> rows, whose starts lie a stride apart. It may work in place.</summary>
    static abstract void Transpose(double* source, nint sourceStride, double* target, nint targetStride);

    void Store(double* target);

    double Sum();
}
