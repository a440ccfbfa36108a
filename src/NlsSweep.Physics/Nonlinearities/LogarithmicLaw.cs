using System.Numerics.Tensors;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>β = b·log ρ + c.</summary>
/// <remarks>
/// It has no value at ρ = 0 to measure frequencies from, and its solitons have one width at every ω. So its offset is chosen to give
/// the soliton of interest the frequency that goes with that width, by which the solver lays out its grid and its steps.
/// </remarks>
/// <param name="slope">b.</param>
/// <param name="atOne">c.</param>
/// <param name="offset">The frequency to measure from.</param>
internal sealed class LogarithmicLaw(double slope, double atOne, double offset) : Nonlinearity
{
    /// <summary>That frequency, in units of b. The soliton can then lose all but e⁻⁴ of its mass and still be followed.</summary>
    public const double OwnFrequency = 4;

    /// <summary>b.</summary>
    public double Slope => slope;

    public override double Offset => offset;

    /// <summary>b and c, if β is logarithmic however it is written, such as <c>2*log(sqrt(rho)/3)</c>.</summary>
    public static (double Slope, double AtOne)? Match(Formula beta)
    {
        double[] logs = [0, 1, -150, -40, -7.3, -1.7, 0.4, 3.1, 11, 60];
        double[] values = Array.ConvertAll(logs, Math.Exp);
        new RealFunction(beta).Evaluate(values, values);
        (double b, double c) = (values[1] - values[0], values[0]);
        return b != 0 && logs.Zip(values).All(at => Math.Abs(at.Second - (b * at.First) - c) < 1e-11 * Math.Abs(b)) ? (b, c) : null;
    }

    /// <summary>The density at which β less the offset has this value.</summary>
    public double DensityAt(double beta) => Math.Exp((beta + offset - atOne) / slope);

    public override void Evaluate(ReadOnlySpan<double> density, Span<double> beta)
    {
        beta = beta[..density.Length];
        TensorPrimitives.Add(density, Tiny, beta);
        TensorPrimitives.Log<double>(beta, beta);
        TensorPrimitives.Multiply(beta, slope, beta);
        TensorPrimitives.Add(beta, atOne - offset, beta);
    }

    public override void Differentiate(ReadOnlySpan<double> density, Span<Jet> beta)
    {
        for (int j = 0; j < density.Length; j++)
        {
            double rho = density[j] + Tiny;
            beta[j] = new Jet((slope * Math.Log(rho)) + atOne - offset, slope / rho, -slope / (rho * rho));
        }
    }

    public override double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses)
    {
        Span<double> beta = stackalloc double[Block];
        double sum = -slope * Sums.Total(masses);
        for (int start = 0; start < density.Length; start += Block)
        {
            ReadOnlySpan<double> block = density.Slice(start, Math.Min(Block, density.Length - start));
            Evaluate(block, beta);
            sum += Sums.Dot(masses.Slice(start, block.Length), beta);
        }

        return sum;
    }

    public override double Rate(double peakDensity) => OwnFrequency * Math.Abs(slope);

    public override bool CanCollapse(int dimension) => false;
}
