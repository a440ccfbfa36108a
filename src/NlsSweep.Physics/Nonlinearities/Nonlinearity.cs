using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Nonlinearities;

/// <summary>The function β(ρ) of the equation, less β(0), and what the solvers need to know about it. Any thread may use it.</summary>
internal abstract class Nonlinearity
{
    protected const int Block = 256;

    /// <summary>Added to a density, this keeps the derivatives of a power such as √ρ finite where the wave vanishes.</summary>
    protected const double Tiny = 1e-100;

    /// <summary>β(0). It only turns the whole wave's phase, so it is left out of the solvers and added to their frequencies.</summary>
    public virtual double Offset => 0;

    /// <summary>
    /// Whether β has a corner at zero, as ρ^0.7 has. A node of the wave then gives it a spectrum that falls only as a power.
    /// </summary>
    public bool IsRoughAtZero
    {
        get
        {
            Span<Jet> beta = stackalloc Jet[1];
            Differentiate([0], beta);
            return !(Math.Abs(beta[0].Second) < 1 / Math.Sqrt(Math.Sqrt(Math.Sqrt(Tiny))));
        }
    }

    /// <summary>β at each density. The values may overwrite the densities.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> density, Span<double> beta);

    /// <summary>β, β′ and β″ at each density.</summary>
    public abstract void Differentiate(ReadOnlySpan<double> density, Span<Jet> beta);

    /// <summary>u ← u·exp(i·time·β(|u|²)), the exact flow of the nonlinear term.</summary>
    public void Kick(ComplexField wave, double time) =>
        CellBlocks.ForEach(wave, (Law: this, Time: time), static (re, im, _, kick) => kick.Law.Kick(re, im, kick.Time));

    /// <summary>The same on some of a wave's cells.</summary>
    public virtual void Kick(Span<double> re, Span<double> im, double time)
    {
        Span<double> beta = stackalloc double[Block];
        for (int start = 0; start < re.Length; start += Block)
        {
            int count = Math.Min(Block, re.Length - start);
            Pointwise.Density(re.Slice(start, count), im.Slice(start, count), beta);
            Evaluate(beta[..count], beta[..count]);
            Pointwise.Rotate(re.Slice(start, count), im.Slice(start, count), time, beta);
        }
    }

    /// <summary>The sum of F(ρ) over the cells, where F′ = β and F(0) = 0.</summary>
    public double SumOfPrimitive(ReadOnlySpan<double> density) => SumOfPrimitive(density, density);

    /// <summary>The same over cells of unequal volume, which hold these masses.</summary>
    public abstract double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses);

    /// <summary>The same over part of a wave whose density reaches this peak.</summary>
    public virtual double SumOfPrimitive(ReadOnlySpan<double> density, ReadOnlySpan<double> masses, double peak) =>
        SumOfPrimitive(density, masses);

    /// <summary>How fast the nonlinear term can turn a wave whose density is at most this. It is β itself for a cubic.</summary>
    public abstract double Rate(double peakDensity);

    /// <summary>Whether β grows fast enough for solutions to blow up.</summary>
    public abstract bool CanCollapse(int dimension);

    /// <summary>F(ρ)/ρ. On the line, it is the ω of a soliton whose peak has this density.</summary>
    public double Mean(double density) => density > 0 ? SumOfPrimitive([density]) / density : 0;
}
