using System.Numerics.Tensors;
using MathNet.Numerics.Integration;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>Any β, from its formula.</summary>
internal sealed class FormulaLaw : Nonlinearity
{
    // F(ρ) = ρ·∫β(ρs²)·2s ds over [0, 1]. The square makes a half power smooth, and crowds the nodes where a saturating β bends.
    private static readonly GaussLegendreRule Fine = new(0, 1, 16);
    private static readonly GaussLegendreRule Rough = new(0, 1, 3);
    private static readonly (double[] Nodes, double[] Weights)[] Rules = [(Fine.Abscissas, Fine.Weights), (Rough.Abscissas, Rough.Weights)];

    private readonly RealFunction _beta;

    public FormulaLaw(Formula beta)
    {
        _beta = new RealFunction(beta);
        Span<double> nearZero = [0, Tiny, Tiny * 1e10];
        _beta.Evaluate(nearZero, nearZero);
        Offset = double.IsFinite(nearZero[0]) ? nearZero[0]
            : Math.Abs(nearZero[1] - nearZero[2]) < 1e-9 ? Math.Round(nearZero[1], 15)
            : double.NaN;
    }

    /// <summary>β(0), or not a number if β has no limit there.</summary>
    public override double Offset { get; }

    public override void Evaluate(ReadOnlySpan<double> density, Span<double> beta)
    {
        beta = beta[..density.Length];
        TensorPrimitives.Add(density, Tiny, beta);
        _beta.Evaluate(beta, beta);
        if (Offset != 0)
        {
            TensorPrimitives.Subtract(beta, Offset, beta);
        }
    }

    public override void Differentiate(ReadOnlySpan<double> density, Span<Jet> beta)
    {
        Span<double> positive = stackalloc double[Block];
        for (int start = 0; start < density.Length; start += Block)
        {
            int count = Math.Min(Block, density.Length - start);
            TensorPrimitives.Add(density.Slice(start, count), Tiny, positive);
            _beta.Differentiate(positive[..count], beta[start..]);
        }

        for (int j = 0; j < density.Length && Offset != 0; j++)
        {
            beta[j] = beta[j] with { Value = beta[j].Value - Offset };
        }
    }

    public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses)
    {
        Span<double> beta = stackalloc double[Math.Min(Block, density.Length)];
        (double sum, double faint) = (0, 1e-3 * TensorPrimitives.Max(density));
        for (int start = 0; start < density.Length; start += Block)
        {
            ReadOnlySpan<double> block = density.Slice(start, Math.Min(Block, density.Length - start));
            (double[] nodes, double[] weights) = Rules[TensorPrimitives.Max(block) < faint ? 1 : 0];
            for (int node = 0; node < nodes.Length; node++)
            {
                TensorPrimitives.Multiply(block, nodes[node] * nodes[node], beta);
                Evaluate(beta[..block.Length], beta);
                sum += 2 * nodes[node] * weights[node] * Sums.Dot(masses.Slice(start, block.Length), beta);
            }
        }

        return sum;
    }

    public override double Rate(double peakDensity)
    {
        ReadOnlySpan<double> density = [peakDensity / 16, peakDensity / 4, peakDensity / 2, 0.75 * peakDensity, peakDensity];
        Span<Jet> beta = stackalloc Jet[density.Length];
        Differentiate(density, beta);
        double rate = 0;
        for (int j = 0; j < beta.Length; j++)
        {
            rate = Math.Max(rate, (Math.Abs(beta[j].Value) + (density[j] * Math.Abs(beta[j].First))) / 2);
        }

        return rate;
    }

    public override bool CanCollapse(int dimension)
    {
        Span<double> beta = [1e12, 2e12];
        Evaluate(beta, beta);
        return double.IsPositiveInfinity(beta[1]) || (beta[0] > 0 && dimension * Math.Log2(beta[1] / beta[0]) > 1.999);
    }
}
