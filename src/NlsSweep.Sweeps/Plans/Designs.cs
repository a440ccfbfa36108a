using System.Numerics;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Sweeps.Plans;

/// <summary>Seeded ways to scatter points over the unit cube. Each gives one coordinate of every point, by the point's number.</summary>
internal static class Designs
{
    // Primitive polynomials and first direction numbers, from Joe and Kuo (SIAM J. Sci. Comput. 30, 2635).
    private static readonly (int Polynomial, uint[] First)[] Directions =
    [
        (1, []), (3, [1]), (7, [1, 3]), (11, [1, 3, 1]), (13, [1, 1, 1]), (19, [1, 1, 3, 3]), (25, [1, 3, 5, 13]),
        (37, [1, 1, 5, 5, 17]), (41, [1, 1, 5, 5, 5]), (47, [1, 1, 7, 11, 19]), (55, [1, 1, 5, 1, 1]), (59, [1, 1, 1, 3, 11]),
        (61, [1, 3, 5, 5, 31]), (67, [1, 3, 3, 9, 7, 49]), (91, [1, 1, 1, 15, 21, 21]), (97, [1, 3, 1, 13, 27, 49]),
    ];

    public static int MostAxes => Directions.Length;

    public static Func<int, double> Random(SeededRandom random) => index => random.Uniform(index);

    /// <summary>One point in each of equal slices, in a random order.</summary>
    public static Func<int, double> LatinHypercube(SeededRandom random, int count)
    {
        var slices = new Lazy<int[]>(() => [.. Enumerable.Range(0, count).OrderBy(index => random.For(0).Bits(index))]);
        return index => (slices.Value[index] + random.For(1).Uniform(index)) / count;
    }

    /// <summary>Sobol's sequence. Flipping the same bits in every point keeps its balance.</summary>
    public static Func<int, double> Sobol(int axis, uint flips)
    {
        (int polynomial, uint[] first) = Directions[axis];
        var directions = new uint[32];
        for (int bit = 0, degree = first.Length; bit < directions.Length; bit++)
        {
            directions[bit] = degree == 0 ? 1u << (31 - bit) : bit < degree ? first[bit] << (31 - bit) : directions[bit - degree] >> degree;
            for (int back = 1; back <= degree && bit >= degree; back++)
            {
                directions[bit] ^= ((polynomial >> (degree - back)) & 1) == 1 ? directions[bit - back] : 0;
            }
        }

        return index =>
        {
            uint bits = flips;
            for (int gray = index ^ (index >> 1); gray != 0; gray &= gray - 1)
            {
                bits ^= directions[BitOperations.TrailingZeroCount(gray)];
            }

            return Math.ScaleB(bits, -32);
        };
    }
}
