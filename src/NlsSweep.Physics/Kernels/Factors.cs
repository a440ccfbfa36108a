using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>What a butterfly multiplies each leg by as it loads or stores it. Fusing this in saves a pass over memory.</summary>
internal interface IFactors<TSelf>
{
    /// <summary>The factors that start this many entries further along their table.</summary>
    TSelf Skip(nint entries);

    ComplexLanes<T> Apply<T>(ComplexLanes<T> value, int leg)
        where T : struct, ILanes<T>;
}

/// <summary>Leaves every leg as it is.</summary>
internal readonly struct NoFactors : IFactors<NoFactors>
{
    public NoFactors Skip(nint entries) => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> Apply<T>(ComplexLanes<T> value, int leg)
        where T : struct, ILanes<T> => value;
}

/// <summary>One twiddle factor for all lanes of each leg but the first, from a table of (re, im) pairs.</summary>
internal readonly unsafe struct SharedFactors(double* pairs) : IFactors<SharedFactors>
{
    public SharedFactors Skip(nint entries) => new(pairs + (2 * entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> Apply<T>(ComplexLanes<T> value, int leg)
        where T : struct, ILanes<T> =>
        leg == 0 ? value : value * new ComplexLanes<T>(T.Broadcast(pairs[2 * leg]), T.Broadcast(pairs[(2 * leg) + 1]));
}

/// <summary>A factor for each lane of each leg, laid out like the data.</summary>
internal readonly unsafe struct LaneFactors(double* re, double* im) : IFactors<LaneFactors>
{
    public LaneFactors Skip(nint entries) => new(re + entries, im + entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<T> Apply<T>(ComplexLanes<T> value, int leg)
        where T : struct, ILanes<T> => value * ComplexLanes<T>.Load(re + (leg * T.Count), im + (leg * T.Count));
}
