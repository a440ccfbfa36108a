using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Formulas.Expression;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>β = λρᵐ.</summary>
internal sealed class PowerLaw(double coefficient, double exponent) : Nonlinearity
{
    private RotationKernel? _kick;
    private MapKernel? _power;

    /// <summary>λ.</summary>
    public double Coefficient => coefficient;

    /// <summary>m.</summary>
    public double Exponent => exponent;

    /// <summary>Recognises λρᵐ however it is written, such as <c>rho*rho/2</c> or <c>sqrt(4*rho)</c>.</summary>
    public static bool TryMatch(Formula beta, [NotNullWhen(true)] out PowerLaw? law)
    {
        law = Match(beta.Root) is var (lambda, m) && double.IsFinite(lambda) && double.IsFinite(m) ? new PowerLaw(lambda, m) : null;
        return law is not null;
    }

    public override void Evaluate(ReadOnlySpan<double> density, Span<double> beta)
    {
        Span<double> power = stackalloc double[Block];
        for (int start = 0; start < density.Length; start += Block)
        {
            int count = Math.Min(Block, density.Length - start);
            Raise(density.Slice(start, count), power[..count]);
            TensorPrimitives.Multiply(power[..count], coefficient, beta[start..]);
        }
    }

    public override void Differentiate(ReadOnlySpan<double> density, Span<Jet> beta)
    {
        for (int j = 0; j < density.Length; j++)
        {
            double rho = density[j] + Tiny;
            double ratio = exponent == 1 ? coefficient : coefficient * Math.Pow(rho, exponent - 1);
            beta[j] = new Jet(ratio * rho, exponent * ratio, exponent * (exponent - 1) * ratio / rho);
        }
    }

    public override void Kick(Span<double> re, Span<double> im, double time)
    {
        if (_kick is not null || ArithmeticFormula.IsLowPower(exponent))
        {
            _kick ??= KickFor(exponent);
            _kick.Apply(re, im, [coefficient * time]);
        }
        else
        {
            base.Kick(re, im, time);
        }
    }

    public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses)
    {
        if (exponent == 1)
        {
            return coefficient * Sums.Dot(density, masses) / 2;
        }

        Span<double> power = stackalloc double[Block];
        double sum = 0;
        for (int start = 0; start < density.Length; start += Block)
        {
            ReadOnlySpan<double> block = density.Slice(start, Math.Min(Block, density.Length - start));
            Raise(block, power[..block.Length]);
            sum += Sums.Dot(masses.Slice(start, block.Length), power);
        }

        return coefficient * sum / (exponent + 1);
    }

    public override double Rate(double peakDensity) => Math.Abs(coefficient) * Power(peakDensity, exponent) * (1 + exponent) / 2;

    /// <summary>λ, if β is λρ and a constant however it is written; and otherwise null.</summary>
    public static double? CubicCoefficientOf(Formula beta) =>
        Affine(beta.Root) is (not 0 and var lambda, _) && double.IsFinite(lambda) ? lambda : null;

    /// <summary>A power that costs nothing under the cubic law.</summary>
    public static double Power(double value, double exponent) => exponent == 1 ? value : Math.Pow(value, exponent);

    public override bool CanCollapse(int dimension) => coefficient > 0 && exponent * dimension >= 2;

    private static RotationKernel KickFor(double exponent) => RotationKernel.For(
        $"power {exponent}", VectorWidth.Widest, (density, _, number) => number(0) * ArithmeticFormula.Power(density, exponent));

    private static MapKernel PowerFor(double exponent) =>
        MapKernel.For($"power {exponent}", VectorWidth.Widest, (density, _) => ArithmeticFormula.Power(density, exponent));

    private static (double Slope, double Constant)? Affine(Expression node) => (Match(node), node) switch
    {
        ((var lambda, 1), _) => (lambda, 0),
        ((var constant, 0), _) => (0, constant),
        (_, Binary binary) when (Affine(binary.Left), Affine(binary.Right)) is ({ } left, { } right) => binary.Operator switch
        {
            Operator.Add => (left.Slope + right.Slope, left.Constant + right.Constant),
            Operator.Subtract => (left.Slope - right.Slope, left.Constant - right.Constant),
            Operator.Multiply when left.Slope * right.Slope == 0 =>
                ((left.Slope * right.Constant) + (left.Constant * right.Slope), left.Constant * right.Constant),
            Operator.Divide when right.Slope == 0 => (left.Slope / right.Constant, left.Constant / right.Constant),
            _ => null,
        },
        _ => null,
    };

    private static (double Lambda, double M)? Match(Expression node) => node switch
    {
        Constant { Value.Imaginary: 0 } constant => (constant.Value.Real, 0),
        Name { Text: Variables.Density } => (1, 1),
        Call { Function.Name: "sqrt" } call when Match(call.Argument) is var (lambda, m) => (Math.Sqrt(lambda), m / 2),
        Call { Function.Name: "abs" } call when Match(call.Argument) is var (lambda, m) => (Math.Abs(lambda), m),
        Binary binary when Match(binary.Left) is { } left && Match(binary.Right) is { } right => binary.Operator switch
        {
            Operator.Multiply => (left.Lambda * right.Lambda, left.M + right.M),
            Operator.Divide => (left.Lambda / right.Lambda, left.M - right.M),
            Operator.Power when right.M == 0 => (Math.Pow(left.Lambda, right.Lambda), left.M * right.Lambda),
            not (Operator.Add or Operator.Subtract) => null,
            _ when left.M != right.M && left.Lambda != 0 && right.Lambda != 0 => null,
            Operator.Add => (left.Lambda + right.Lambda, left.Lambda == 0 ? right.M : left.M),
            _ => (left.Lambda - right.Lambda, left.Lambda == 0 ? right.M : left.M),
        },
        _ => null,
    };

    private void Raise(ReadOnlySpan<double> density, Span<double> power)
    {
        if (exponent == 1)
        {
            density.CopyTo(power);
        }
        else if (ArithmeticFormula.IsLowPower(exponent))
        {
            _power ??= PowerFor(exponent);
            _power.Apply(density, power, []);
        }
        else
        {
            TensorPrimitives.Log(density, power);
            TensorPrimitives.Multiply(power, exponent, power);
            TensorPrimitives.Exp(power, power);
        }
    }
}
