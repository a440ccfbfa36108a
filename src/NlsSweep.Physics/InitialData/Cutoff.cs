using MathNet.Numerics.Integration;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.InitialData;

/// <summary>The wave number at which the series of an initial wave's jumps is cut off, and the mass that this leaves out.</summary>
/// <remarks>
/// What is left out is fast radiation, half of it going each way. Its two halves act on a soliton with opposite signs, so the limits
/// are wrong only as the cube of the cutoff, while the mass is wrong as its first power and must be put back.
/// </remarks>
internal static class Cutoff
{
    // The cutoff for a relative error of one, and the least, in units of the wave's own wave number.
    private const double Factor = 0.35;
    private const double Least = 8;

    private static readonly GaussLegendreRule Rule = new(0, 1, 8);

    /// <summary>The cutoff that gives a relative error, for a wave of this frequency.</summary>
    public static double For(double relative, double frequency) => Math.Sqrt(frequency) * Math.Max(Least, Factor / Math.Cbrt(relative));

    /// <summary>The mass of a wave, less that of its series.</summary>
    public static double MassBeyond(InitialWave wave, double cutoff)
    {
        (double piece, int pieces) = (Math.PI / cutoff, (int)(Jump.Reach / Math.PI));
        double[] ends =
            [.. wave.Jumps.SelectMany(jump => Enumerable.Range(-pieces, (2 * pieces) + 1).Select(j => jump.Place + (j * piece))).Order()];
        (double Place, double Weight)[] nodes =
        [
            .. from pair in ends.Zip(ends.Skip(1))
               let length = pair.Second - pair.First
               where length < 1.5 * piece
               from node in Enumerable.Range(0, Rule.Order)
               select (pair.First + (length * Rule.GetAbscissa(node)), length * Rule.GetWeight(node)),
        ];
        ComplexField whole = wave.Sample(nodes.Length, j => new(nodes[j].Place)).Wave;
        ComplexField series = wave.Sample(nodes.Length, j => new(nodes[j].Place), cutoff).Wave;
        return nodes.Index()
            .Sum(node => node.Item.Weight * (Math.Pow(whole[node.Index].Magnitude, 2) - Math.Pow(series[node.Index].Magnitude, 2)));
    }
}
