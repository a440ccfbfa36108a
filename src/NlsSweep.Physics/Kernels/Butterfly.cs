using System.Runtime.CompilerServices;

namespace NlsSweep.Physics.Kernels;

/// <summary>Discrete Fourier transforms of 1, 2, 3, 4, 5, 6 and 8 vectors that lie a stride apart, in place, lane by lane.</summary>
/// <remarks>
/// All have the forward sign. Swapping the real and imaginary arrays gives the inverse, and conjugates the factors with it.
/// Radix 8 with factors on one side is about as much as the JIT will inline into one method, so never give it both.
/// </remarks>
internal readonly unsafe struct Butterfly<T, TBefore, TAfter>(double* re, double* im, nint stride, TBefore before, TAfter after)
    where T : struct, ILanes<T>
    where TBefore : struct, IFactors<TBefore>
    where TAfter : struct, IFactors<TAfter>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix1() => Put(0, Get(0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix2()
    {
        var (sum, difference) = SumAndDifference(0, 1);
        Put(0, sum);
        Put(1, difference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix3()
    {
        var (sum, difference) = SumAndDifference(1, 2);
        PutThree(0, 1, 2, Get(0), sum, difference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix4()
    {
        var (sum02, difference02) = SumAndDifference(0, 2);
        var (sum13, difference13) = SumAndDifference(1, 3);
        Put(0, sum02 + sum13);
        Put(2, sum02 - sum13);
        PutConjugatePair(1, 3, difference02, difference13);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix5()
    {
        T cos72 = T.Broadcast(0.30901699437494742410);
        T sin72 = T.Broadcast(0.95105651629515357212);
        T cos144 = T.Broadcast(-0.80901699437494742410);
        T sin144 = T.Broadcast(0.58778525229247312917);
        var first = Get(0);
        var (sum14, difference14) = SumAndDifference(1, 4);
        var (sum23, difference23) = SumAndDifference(2, 3);
        Put(0, first + sum14 + sum23);
        PutConjugatePair(1, 4, first.Plus(cos72, sum14).Plus(cos144, sum23), (sin72 * difference14).Plus(sin144, difference23));
        PutConjugatePair(2, 3, first.Plus(cos144, sum14).Plus(cos72, sum23), (sin144 * difference14) - (sin72 * difference23));
    }

    /// <summary>Two and three share no factor, so their transforms nest without twiddles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix6()
    {
        var (sum03, difference03) = SumAndDifference(0, 3);
        var (sum25, difference25) = SumAndDifference(2, 5);
        var (sum41, difference41) = SumAndDifference(4, 1);
        PutThree(0, 4, 2, sum03, sum25 + sum41, sum25 - sum41);
        PutThree(3, 1, 5, difference03, difference25 + difference41, difference25 - difference41);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Radix8()
    {
        const double Sin45 = 0.70710678118654752440;
        var (sum04, difference04) = SumAndDifference(0, 4);
        var (sum26, difference26) = SumAndDifference(2, 6);
        var (sum15, difference15) = SumAndDifference(1, 5);
        var (sum37, difference37) = SumAndDifference(3, 7);

        var evenLegs = sum04 + sum26;
        var oddLegs = sum15 + sum37;
        Put(0, evenLegs + oddLegs);
        Put(4, evenLegs - oddLegs);
        PutConjugatePair(2, 6, sum04 - sum26, sum15 - sum37);

        var cosines = T.Broadcast(Sin45) * (difference15 - difference37);
        var sines = T.Broadcast(Sin45) * (difference15 + difference37);
        PutConjugatePair(1, 7, difference04 + cosines, sines + difference26);
        PutConjugatePair(3, 5, difference04 - cosines, sines - difference26);
    }

    /// <summary>The butterfly with as many legs as the vector has lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Square()
    {
        if (typeof(T) == typeof(Lanes8))
        {
            Radix8();
        }
        else if (typeof(T) == typeof(Lanes4))
        {
            Radix4();
        }
        else if (typeof(T) == typeof(Lanes2))
        {
            Radix2();
        }
        else
        {
            Radix1();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexLanes<T> Get(int leg) => before.Apply(ComplexLanes<T>.Load(re + (leg * stride), im + (leg * stride)), leg);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int leg, ComplexLanes<T> value) => after.Apply(value, leg).Store(re + (leg * stride), im + (leg * stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (ComplexLanes<T> Sum, ComplexLanes<T> Difference) SumAndDifference(int first, int second)
    {
        var a = Get(first);
        var b = Get(second);
        return (a + b, a - b);
    }

    /// <summary>Stores the transform of three values, given the first and the sum and difference of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutThree(int zero, int positive, int negative, ComplexLanes<T> first, ComplexLanes<T> sum, ComplexLanes<T> difference)
    {
        const double Sin120 = 0.86602540378443864676;
        Put(zero, first + sum);
        PutConjugatePair(positive, negative, first.Plus(T.Broadcast(-0.5), sum), T.Broadcast(Sin120) * difference);
    }

    /// <summary>Stores the outputs at frequencies +k and −k, which share their cosine and sine sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutConjugatePair(int positive, int negative, ComplexLanes<T> cosineSum, ComplexLanes<T> sineSum)
    {
        Put(positive, cosineSum.MinusI(sineSum));
        Put(negative, cosineSum.PlusI(sineSum));
    }
}
