using MathNet.Numerics;

namespace NlsSweep.Physics.Kernels;

/// <summary>
/// The nodes and weights of Gauss's rule for radial functions whose wave numbers lie below π, in the plane or in space. The nodes are the
/// zeros of the standing wave at that wave number, and so lie about one apart.
/// </summary>
internal sealed class Shells
{
    public const int MostShells = 2048;

    // Beyond this argument, these terms of Hankel's expansion give J₀ to rounding error, ten times as fast as the general routine.
    private const double FarArgument = 30;
    private const int FarTerms = 16;

    private static readonly double[] Expansion = HankelCoefficients();
    private static readonly Lazy<Shells>[] ByDimension = [new(() => new(2)), new(() => new(3))];

    private Shells(int dimension)
    {
        Dimension = dimension;
        Radii = Generate.Map(Generate.LinearRangeInt32(1, MostShells + 1), count => dimension == 3 ? count : BesselZero(count) / Math.PI);
        Volumes = Array.ConvertAll(
            Radii,
            radius => dimension == 3
                ? 4 * Math.PI * radius * radius
                : 4 / (Math.PI * Math.Pow(SpecialFunctions.BesselJ(1, Math.PI * radius), 2)));
    }

    public int Dimension { get; }

    public double[] Radii { get; }

    public double[] Volumes { get; }

    public static Shells In(int dimension) => ByDimension[dimension - 2].Value;

    /// <summary>The radial solution of Δf + f = 0 that is one in the middle: J₀(x) in the plane, and sin(x)/x in space.</summary>
    public double StandingWave(double x) => x == 0 ? 1 : Dimension == 3 ? Math.Sin(x) / x : BesselJ0(x);

    private static double BesselJ0(double x)
    {
        if (x < FarArgument)
        {
            return SpecialFunctions.BesselJ(0, x);
        }

        (double p, double q, double square) = (0, 0, -1 / (x * x));
        for (int term = FarTerms - 2; term >= 0; term -= 2)
        {
            (p, q) = ((p * square) + Expansion[term], (q * square) + Expansion[term + 1]);
        }

        (double sin, double cos) = Math.SinCos(x);
        return ((p * (cos + sin)) + (q / x * (cos - sin))) / Math.Sqrt(Math.PI * x);
    }

    private static double[] HankelCoefficients()
    {
        var coefficients = new double[FarTerms];
        for (int term = 0; term < FarTerms; term++)
        {
            coefficients[term] = term == 0 ? 1 : -coefficients[term - 1] * Math.Pow((2 * term) - 1, 2) / (8 * term);
        }

        return coefficients;
    }

    /// <summary>McMahon's expansion, polished by Newton's method.</summary>
    private static double BesselZero(int count)
    {
        double start = (count - 0.25) * Math.PI;
        double zero = start + (1 / (8 * start)) - (31 / (384 * start * start * start));
        for (int iteration = 0; iteration < (count < 8 ? 3 : count < 200 ? 1 : 0); iteration++)
        {
            zero += BesselJ0(zero) / SpecialFunctions.BesselJ(1, zero);
        }

        return zero;
    }
}
