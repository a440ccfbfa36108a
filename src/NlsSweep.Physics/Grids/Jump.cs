using System.Numerics;
using MathNet.Numerics.Integration;

namespace NlsSweep.Physics.Grids;

/// <summary>A place where a function on the line jumps, or has a corner.</summary>
/// <remarks>
/// Its samples on a mesh are wrong at first order in the spacing, because its high modes pass for low ones. Its Fourier series, cut off
/// at a wave number K, is right at third order for all that is slower than K.
/// </remarks>
/// <param name="Place">Where.</param>
/// <param name="Height">The value after it, less the value before.</param>
/// <param name="Bend">The same for the slope.</param>
/// <param name="Middle">The mean of the values on both sides.</param>
internal readonly record struct Jump(double Place, Complex Height, Complex Bend, Complex Middle)
{
    /// <summary>The correction reaches this many radians of the cutoff to each side.</summary>
    public const double Reach = 6 * Window;

    // The correction falls as 1/z, and is faded by a Gaussian of this many radians. That blurs the cutoff by a third of itself.
    private const double Window = 16;
    private const double OnTheJump = 1e-7;

    // The two sides are sampled this share of a length apart. Their limits count only if four times that gives the same.
    private const double Sampling = 1e-4;
    private const double Agreement = 1e-3;

    private static readonly GaussLegendreRule Rule = new(0, 1, 96);

    /// <summary>The jumps of a function at these rising places. One at which a side has no finite slope is left out.</summary>
    /// <param name="places">The places.</param>
    /// <param name="length">A length over which the function is smooth between them.</param>
    /// <param name="function">The function at any points.</param>
    public static Jump[] Measure(double[] places, double length, Func<double[], Complex[]> function)
    {
        List<Jump> jumps = [];
        foreach ((int j, double place) in places.Index())
        {
            double gap = Math.Min(j > 0 ? place - places[j - 1] : length, j + 1 < places.Length ? places[j + 1] - place : length);
            double step = Math.Min(Sampling * length, gap / 16);
            (Jump fine, Jump coarse) = (At(place, step, function), At(place, 4 * step, function));
            double size = fine.Height.Magnitude + (length * fine.Bend.Magnitude);
            if ((fine.Height - coarse.Height).Magnitude + (length * (fine.Bend - coarse.Bend).Magnitude) < Agreement * size)
            {
                jumps.Add(fine);
            }
        }

        return [.. jumps];
    }

    /// <summary>What turns the function's value at this distance beyond the jump into that of its series up to a wave number.</summary>
    /// <param name="distance">The distance.</param>
    /// <param name="cutoff">The wave number.</param>
    /// <param name="value">The value. On the jump itself rounding decides which side that is from.</param>
    public Complex Correction(double distance, double cutoff, Complex value)
    {
        double angle = cutoff * distance;
        if (Math.Abs(angle) is > Reach or < OnTheJump)
        {
            return Math.Abs(angle) > Reach ? 0 : Middle - value + (Bend / (Math.PI * cutoff));
        }

        double ofStep = (SineIntegral(angle) / Math.PI) - (Math.Sign(angle) / 2.0);
        double ofCorner = (distance * ofStep) + (Math.Cos(angle) / (Math.PI * cutoff));
        return Math.Exp(-angle * angle / (2 * Window * Window)) * ((Height * ofStep) + (Bend * ofCorner));
    }

    /// <summary>What the jump adds to the function as it was before it. The arguments are those of <see cref="Correction"/>.</summary>
    public Complex Part(double distance, double cutoff, Complex value) =>
        Math.Abs(cutoff * distance) < OnTheJump ? value - Middle + (Height / 2) : distance > 0 ? Height + (Bend * distance) : 0;

    private static Jump At(double place, double step, Func<double[], Complex[]> function)
    {
        Complex[] f = function([.. Enumerable.Range(-3, 7).Select(j => place + (j * step))]);
        (Complex before, Complex after) = ((3 * (f[2] - f[1])) + f[0], (3 * (f[4] - f[5])) + f[6]);
        Complex bend = ((-2.5 * (f[4] + f[2])) + (4 * (f[5] + f[1])) - (1.5 * (f[6] + f[0]))) / step;
        return new Jump(place, after - before, bend, (before + after) / 2);
    }

    private static double SineIntegral(double angle)
    {
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            sum += Rule.GetWeight(node) * Math.Sin(angle * Rule.GetAbscissa(node)) / Rule.GetAbscissa(node);
        }

        return sum;
    }
}
