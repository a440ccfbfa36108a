namespace NlsSweep.Physics.Kernels;

/// <summary>Writes the discrete Fourier transform of 1, 2, 3, 4, 5, 6, 8 or 16 vectors, lane by lane.</summary>
/// <remarks>
/// It asks for each leg as late as it can, and hands each result over as early, so that few registers are in use at once. Every leg
/// has been asked for before the first result, so it can work in place.
/// </remarks>
internal sealed class Butterfly(Func<int, ComplexRegister> get, Action<int, ComplexRegister> put)
{
    private const double Sin45 = 0.70710678118654752440;
    private const double Sin120 = 0.86602540378443864676;
    private const double Cos72 = 0.30901699437494742410;
    private const double Sin72 = 0.95105651629515357212;
    private const double Cos144 = -0.80901699437494742410;
    private const double Sin144 = 0.58778525229247312917;

    /// <summary>The transform with the forward sign, of legs that are all in registers.</summary>
    public static ComplexRegister[] Forward(int radix, Func<int, ComplexRegister> get)
    {
        var results = new ComplexRegister[radix];
        new Butterfly(get, (leg, value) => results[leg] = value).Write(radix);
        return results;
    }

    /// <summary>Writes the transform with the forward sign.</summary>
    public void Write(int radix)
    {
        Action write = radix switch
        {
            1 => () => put(0, get(0)),
            2 => Radix2,
            3 => Radix3,
            4 => Radix4,
            5 => Radix5,
            6 => Radix6,
            8 => Radix8,
            16 => Radix16,
            _ => throw new ArgumentOutOfRangeException(nameof(radix)),
        };
        write();
    }

    private void Radix2()
    {
        var (sum, difference) = SumAndDifference(0, 1);
        put(0, sum);
        put(1, difference);
    }

    private void Radix3()
    {
        var (sum, difference) = SumAndDifference(1, 2);
        PutThree(0, 1, 2, get(0), sum, difference);
    }

    private void Radix4()
    {
        var (sum02, difference02) = SumAndDifference(0, 2);
        var (sum13, difference13) = SumAndDifference(1, 3);
        put(0, sum02 + sum13);
        put(2, sum02 - sum13);
        PutConjugatePair(1, 3, difference02, difference13);
    }

    private void Radix5()
    {
        var (sum14, difference14) = SumAndDifference(1, 4);
        var (sum23, difference23) = SumAndDifference(2, 3);
        var first = get(0);
        put(0, first + sum14 + sum23);
        var cosines1 = first.Plus(Cos72, sum14).Plus(Cos144, sum23);
        var cosines2 = first.Plus(Cos144, sum14).Plus(Cos72, sum23);
        PutConjugatePair(1, 4, cosines1, (Sin72 * difference14).Plus(Sin144, difference23));
        PutConjugatePair(2, 3, cosines2, (Sin144 * difference14).Plus(-Sin72, difference23));
    }

    /// <summary>Two and three share no factor, so their transforms nest without twiddles.</summary>
    private void Radix6()
    {
        var (sum03, difference03) = SumAndDifference(0, 3);
        var (sum25, difference25) = SumAndDifference(2, 5);
        var (sum41, difference41) = SumAndDifference(4, 1);
        PutThree(0, 4, 2, sum03, sum25 + sum41, sum25 - sum41);
        PutThree(3, 1, 5, difference03, difference25 + difference41, difference25 - difference41);
    }

    private void Radix8()
    {
        var (sum04, difference04) = SumAndDifference(0, 4);
        var (sum26, difference26) = SumAndDifference(2, 6);
        var (evenLegs, evenTurned) = (sum04 + sum26, sum04 - sum26);
        var (sum15, difference15) = SumAndDifference(1, 5);
        var (sum37, difference37) = SumAndDifference(3, 7);
        var (oddLegs, oddTurned) = (sum15 + sum37, sum15 - sum37);
        put(0, evenLegs + oddLegs);
        put(4, evenLegs - oddLegs);
        PutConjugatePair(2, 6, evenTurned, oddTurned);

        var (cosines, sines) = (difference15 - difference37, difference15 + difference37);
        PutConjugatePair(1, 7, difference04.Plus(Sin45, cosines), difference26.Plus(Sin45, sines));
        PutConjugatePair(5, 3, difference04.Plus(-Sin45, cosines), difference26.Plus(-Sin45, sines));
    }

    /// <summary>Four transforms of four, twiddles, and four more.</summary>
    private void Radix16()
    {
        var inner = new ComplexRegister[4, 4];
        for (int column = 0; column < 4; column++)
        {
            new Butterfly(row => get((4 * row) + column), (k, value) => inner[k, column] = value).Write(4);
        }

        for (int k = 0; k < 4; k++)
        {
            new Butterfly(column => Turned(inner[k, column], k * column), (j, value) => put(k + (4 * j), value)).Write(4);
        }

        static ComplexRegister Turned(ComplexRegister value, int sixteenths) => sixteenths == 0 ? value
            : (double.CosPi(sixteenths / 8.0) * value).PlusI(-double.SinPi(sixteenths / 8.0), value);
    }

    private (ComplexRegister Sum, ComplexRegister Difference) SumAndDifference(int first, int second)
    {
        var a = get(first);
        var b = get(second);
        var (sumRe, differenceRe) = (a.Re + b.Re, a.Re - b.Re);
        var (sumIm, differenceIm) = (a.Im + b.Im, a.Im - b.Im);
        return (new(sumRe, sumIm), new(differenceRe, differenceIm));
    }

    /// <summary>Hands over the transform of three values, given the first and the sum and difference of the others.</summary>
    private void PutThree(int zero, int positive, int negative, ComplexRegister first, ComplexRegister sum, ComplexRegister difference)
    {
        put(zero, first + sum);
        var cosines = first.Plus(-0.5, sum);
        put(positive, cosines.PlusI(-Sin120, difference));
        put(negative, cosines.PlusI(Sin120, difference));
    }

    /// <summary>Hands over the results at frequencies +k and −k, which share their cosine and sine sums.</summary>
    private void PutConjugatePair(int positive, int negative, ComplexRegister cosineSum, ComplexRegister sineSum)
    {
        put(positive, cosineSum.MinusI(sineSum));
        put(negative, cosineSum.PlusI(sineSum));
    }
}
