using System.Numerics.Tensors;
using MathNet.Numerics.RootFinding;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>Ways to solve Δφ + β(φ²)φ = ωφ on one mesh. Each gives φ from a guess, or null if it does not converge.</summary>
internal sealed class Iterations(Nonlinearity nonlinearity, RadialMesh mesh, double omega)
{
    private const int MostIterations = 400;
    private const double Settled = 1e-9;

    /// <summary>Petviashvili's, for β = λρᵐ: φ ← Mᵅ·(ω − Δ)⁻¹βφ, where M = ⟨φ, (ω − Δ)φ⟩/⟨φ, βφ⟩ and α = (2m + 1)/2m.</summary>
    public double[]? Petviashvili(double[] guess, double exponent)
    {
        Func<double[], double[]> inverse = mesh.MinusLaplacian.InverseWith(_ => omega);
        return FixedPoint(guess, 10 * MostIterations, Settled, phi =>
        {
            double[] beta = Beta(phi, 1);
            double[] source = mesh.Map(j => beta[j] * phi[j]);
            double factor = Math.Pow((Kinetic(phi) + (omega * mesh.Inner(phi, phi))) / mesh.Inner(phi, source), 1 + (0.5 / exponent));
            return Scaled(inverse(source), factor);
        });
    }

    /// <summary>The paper's, for any β: find the ground state of −Δ − β(φ²), then scale it until its energy is −ω.</summary>
    public double[]? TwoStep(double[] guess) => FixedPoint(guess, MostIterations, Settled, phi =>
    {
        // Backward Euler steps of the normalised gradient flow. With this length of step, each is a solve with a positive operator.
        double[] beta = Beta(phi, 1);
        double inverseStep = TensorPrimitives.Max<double>(beta);
        Func<double[], double[]> flow = mesh.MinusLaplacian.InverseWith(j => inverseStep - beta[j]);
        double[] ground = phi;
        for (int step = 0; step < 8; step++)
        {
            ground = flow(ground);
            ground = Scaled(ground, 1 / Math.Sqrt(mesh.Inner(ground, ground)));
        }

        return SmallestScale(ground, phi[0] / ground[0]) is { } scale ? Scaled(ground, scale) : null;
    });

    /// <summary>Newton's, which needs a close guess, and then takes it to rounding error in a few steps.</summary>
    public double[]? Newton(double[] guess) => FixedPoint(guess, 12, Settled, phi =>
    {
        (double[] kinetic, double[] beta) = (mesh.MinusLaplacian.Times(phi), Beta(phi, 1));
        double[] correction = InverseOfLPlus(phi, Slopes(phi))(mesh.Map(j => kinetic[j] + ((omega - beta[j]) * phi[j])));
        return mesh.Map(j => phi[j] - correction[j]);
    });

    /// <summary>Adds the derivatives by ω, from L₊φ′ = −φ and L₊φ″ = (−2 + 6β′φφ′ + 4β″φ³φ′)·φ′.</summary>
    public BoundState WithDerivatives(double[] phi)
    {
        Jet[] beta = Slopes(phi);
        Func<double[], double[]> inverse = InverseOfLPlus(phi, beta);
        double[] first = inverse(Scaled(phi, -1));
        double[] second = inverse(mesh.Map(j =>
            (-2 + (((6 * beta[j].First) + (4 * beta[j].Second * phi[j] * phi[j])) * phi[j] * first[j])) * first[j]));
        return new BoundState(omega, mesh, phi, first, second);
    }

    /// <summary>Stops on the change in φ, since Petviashvili's |M − 1| falls faster than the error does.</summary>
    private static double[]? FixedPoint(double[] phi, int mostIterations, double settled, Func<double[], double[]?> improve)
    {
        for (int iteration = 0; iteration < mostIterations && improve(phi) is { } next && double.IsNormal(next[0]); iteration++)
        {
            if (next.Zip(phi, (a, b) => Math.Abs(a - b)).Max() < settled * next[0])
            {
                return next;
            }

            phi = next;
        }

        return null;
    }

    private static double[] Scaled(double[] values, double factor) => Array.ConvertAll(values, value => factor * value);

    /// <summary>The least c with ∫β(c²ψ²)ψ² = ω + ∫|∇ψ|². A β that falls again gives two, or none.</summary>
    private double? SmallestScale(double[] ground, double last)
    {
        double wanted = omega + Kinetic(ground);
        double[] density = mesh.Map(j => ground[j] * ground[j]);
        double low = last / 2;
        while (Excess(low) > 0 && low > 1e-12 * last)
        {
            low /= 2;
        }

        for (double high = low; high < 1e4 * last; low = high)
        {
            high *= high < 2 * last ? 1.03 : 1.3;
            if (Excess(high) > 0)
            {
                return Brent.TryFindRoot(c => Excess(c * high) / wanted, low / high, 1, 1e-13, 100, out double root) ? root * high : null;
            }
        }

        return null;

        double Excess(double scale) => mesh.Inner(Beta(ground, scale), density) - wanted;
    }

    private double Kinetic(double[] phi) => mesh.Inner(phi, mesh.MinusLaplacian.Times(phi));

    private double[] Beta(double[] phi, double scale)
    {
        var beta = new double[phi.Length];
        TensorPrimitives.Multiply(phi, scale, beta);
        TensorPrimitives.Multiply<double>(beta, beta, beta);
        nonlinearity.Evaluate(beta, beta);
        return beta;
    }

    private Jet[] Slopes(double[] phi)
    {
        var beta = new Jet[phi.Length];
        nonlinearity.Differentiate(mesh.Map(j => phi[j] * phi[j]), beta);
        return beta;
    }

    /// <summary>L₊ = −Δ + ω − β − 2β′φ².</summary>
    private Func<double[], double[]> InverseOfLPlus(double[] phi, Jet[] beta) =>
        mesh.MinusLaplacian.InverseWith(j => omega - beta[j].Value - (2 * beta[j].First * phi[j] * phi[j]));
}
