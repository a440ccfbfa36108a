using System.Numerics.Tensors;
using MathNet.Numerics.Integration;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>Any β, from its formula.</summary>
internal sealed class FormulaLaw : Nonlinearity
{
    // Kernels cost little to call, so their blocks are short, and fewer of the cells need the fine rule.
    private const int KernelBlock = 64;

    // F(ρ) = ρ·∫β(ρs²)·2s ds over [0, 1]. The square makes a half power smooth, and crowds the nodes where a saturating β bends.
    // The first rule is fine, and the second serves where the wave is faint.
    private static readonly (double Share, double Weight)[][] Rules = [Rule(16), Rule(3)];

    private readonly RealFunction _beta;
    private readonly ArithmeticLaw? _kernels;

    public FormulaLaw(Formula beta)
    {
        _beta = new RealFunction(beta);
        Span<double> nearZero = [0, Tiny, Tiny * 1e10];
        _beta.Evaluate(nearZero, nearZero);
        Offset = double.IsFinite(nearZero[0]) ? nearZero[0]
            : Math.Abs(nearZero[1] - nearZero[2]) < 1e-9 ? Math.Round(nearZero[1], 15)
            : double.NaN;
        _kernels = ArithmeticFormula.Of(beta) is { } formula ? new ArithmeticLaw(formula, Tiny, Offset, Rules) : null;
    }

    /// <summary>β(0), or not a number if β has no limit there.</summary>
    public override double Offset { get; }

    public override void Evaluate(ReadOnlySpan<double> density, Span<double> beta)
    {
        if (_kernels is not null)
        {
            _kernels.Evaluate(density, beta);
            return;
        }

        beta = beta[..density.Length];
        TensorPrimitives.Add(density, Tiny, beta);
        _beta.Evaluate(beta, beta);
        if (Offset != 0)
        {
            TensorPrimitives.Subtract(beta, Offset, beta);
        }
    }

    public override void Kick(Span<double> re, Span<double> im, double time)
    {
        if (_kernels is not null)
        {
            _kernels.Kick(re, im, time);
        }
        else
        {
            base.Kick(re, im, time);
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

    public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses) =>
        SumOfPrimitive(density, masses, TensorPrimitives.Max(density));

    public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses, double peak)
    {
        int most = _kernels is null ? Block : KernelBlock;
        Span<double> means = stackalloc double[Math.Min(most, density.Length)];
        (double sum, double faint) = (0, 1e-3 * peak);
        for (int start = 0; start < density.Length; start += most)
        {
            ReadOnlySpan<double> block = density.Slice(start, Math.Min(most, density.Length - start));
            Average(TensorPrimitives.Max(block) < faint ? 1 : 0, block, means[..block.Length]);
            sum += Sums.Dot(masses.Slice(start, block.Length), means);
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

    private static (double Share, double Weight)[] Rule(int nodes)
    {
        var rule = new GaussLegendreRule(0, 1, nodes);
        return [.. rule.Abscissas.Zip(rule.Weights, (s, weight) => (s * s, 2 * s * weight))];
    }

    /// <summary>F(ρ)/ρ at each density, by one of the rules.</summary>
    private void Average(int rule, ReadOnlySpan<double> density, Span<double> means)
    {
        if (_kernels is not null)
        {
            _kernels.Average(rule, density, means);
            return;
        }

        Span<double> beta = stackalloc double[density.Length];
        means.Clear();
        foreach ((double share, double weight) in Rules[rule])
        {
            TensorPrimitives.Multiply(density, share, beta);
            Evaluate(beta, beta);
            Fields.Add(means, weight, beta);
        }
    }
}
