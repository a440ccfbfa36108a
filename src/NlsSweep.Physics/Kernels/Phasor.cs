namespace NlsSweep.Physics.Kernels;

/// <summary>Writes exp(i·angle) into a kernel, exact to rounding. Several angles are taken together, so that their work overlaps.</summary>
internal static class Phasor
{
    /// <summary>The largest angle for <see cref="OfTiny"/>.</summary>
    public const double Tiny = 6e-6;

    /// <summary>The largest angle for <see cref="OfSmall"/>.</summary>
    public const double Small = 1e-3;

    /// <summary>The largest angle for <see cref="OfModerate"/>.</summary>
    public const double Moderate = 0.25;

    /// <summary>The largest angle for <see cref="OfLarge"/>.</summary>
    public const double Large = 1e9;

    // Adding this and taking it off again rounds to a whole number.
    private const double Rounder = 1.5 * (1L << 52);

    // π less the nearest double.
    private const double RestOfPi = 1.2246467991473532e-16;

    public static ComplexRegister[] OfTiny(Register[] angles) =>
        Array.ConvertAll(angles, angle => new ComplexRegister(angle.Builder.Constant(1).Minus(0.5 * angle, angle), angle));

    public static ComplexRegister[] OfSmall(Register[] angles) => BySeries(angles, highestPower: 4);

    public static ComplexRegister[] OfModerate(Register[] angles) => BySeries(angles, highestPower: 11);

    /// <summary>Takes off the nearest n half turns, and puts them back as the sign (−1)ⁿ = 1 − 2·(n − 2·round(n/2))².</summary>
    public static ComplexRegister[] OfLarge(Register[] angles)
    {
        KernelBuilder kernel = angles[0].Builder;
        var (rests, signs) = (new Register[angles.Length], new Register[angles.Length]);
        for (int j = 0; j < angles.Length; j++)
        {
            Register halfTurns = Rounded(1 / Math.PI, angles[j]);
            Register odd = halfTurns.Minus(kernel.Constant(2), Rounded(0.5, halfTurns));
            rests[j] = angles[j].Minus(halfTurns, kernel.Constant(Math.PI)).Minus(halfTurns, kernel.Constant(RestOfPi));
            signs[j] = kernel.Constant(1).Minus(odd + odd, odd);
        }

        ComplexRegister[] phasors = BySeries(rests, highestPower: 21);
        for (int j = 0; j < angles.Length; j++)
        {
            phasors[j] = new(signs[j] * phasors[j].Re, signs[j] * phasors[j].Im);
        }

        return phasors;

        Register Rounded(double scale, Register value) =>
            kernel.Constant(Rounder).Plus(kernel.Constant(scale), value) - kernel.Constant(Rounder);
    }

    private static ComplexRegister[] BySeries(Register[] angles, int highestPower)
    {
        Register[] squares = Array.ConvertAll(angles, angle => angle * angle);
        (Register[] cosines, Register[] sines) = (Series(squares, 0, highestPower), Series(squares, 3, highestPower));
        var phasors = new ComplexRegister[angles.Length];
        for (int j = 0; j < angles.Length; j++)
        {
            phasors[j] = new(cosines[j], angles[j].Plus(angles[j] * squares[j], sines[j]));
        }

        return phasors;
    }

    /// <summary>The terms of the cosine or the sine between two powers of the angle, divided by the lowest.</summary>
    private static Register[] Series(Register[] squares, int lowestPower, int highestPower)
    {
        var sums = new Register[squares.Length];
        int first = highestPower - ((highestPower - lowestPower) % 2);
        for (int power = first; power >= lowestPower; power -= 2)
        {
            double factorial = 1;
            for (int factor = 2; factor <= power; factor++)
            {
                factorial *= factor;
            }

            Register coefficient = squares[0].Builder.Constant((power % 4 < 2 ? 1 : -1) / factorial);
            for (int j = 0; j < squares.Length; j++)
            {
                sums[j] = power == first ? coefficient : coefficient.Plus(sums[j], squares[j]);
            }
        }

        return sums;
    }
}
