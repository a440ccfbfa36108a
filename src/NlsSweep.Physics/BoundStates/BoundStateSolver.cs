using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>Finds one bound state, on a mesh that suits it. Each method gives null if it finds none.</summary>
internal sealed class BoundStateSolver(Nonlinearity nonlinearity, int dimension)
{
    // In units of the shortest length and of the tail's decay length. Together they put the error near 1e-12.
    private const double Spacing = 0.06;
    private const double TailLength = 28;

    // A banded solve of this size takes a few milliseconds, and a family needs thousands of them.
    private const int MostPoints = 50_000;

    // The peak is sought among these densities. It is passed in long steps while F(ρ)/ρ is under a hundredth of ω, and then met to 5%,
    // which is closer than the first guess needs.
    private const double LeastDensity = 1e-60;
    private const double MostDensity = 1e60;
    private const double FarBelowPeak = 100;
    private const double LongDensityStep = 4;
    private const double ShortDensityStep = 1.05;

    // The first guess is exp(−ωr²/8), which like sech(√ω·r) is down to a thousandth near 8 decay lengths.
    private const double GuessSpread = 8;
    private const double GuessCore = 8;

    // A step along the family grows after a success and is halved after a failure, so about one in four fails. This many tries take
    // a step down to rounding error and back.
    private const double StepGrowth = 1.3;
    private const int MostSteps = 200;

    // A mesh is kept if it is nearly as fine and as long as the solution asks, and not twice as large. With twelfth-order differences
    // and the tail's length, either shortfall costs about one digit. Otherwise the solution is repeated on the mesh that it asks for.
    private const double MostCoarser = 1.15;
    private const double LeastExtent = 0.9;
    private const int MostOversize = 2;
    private const int MostMeshes = 8;

    // An iteration that ends this far below its guess has found zero, and one that is still this high at the mesh's end has not decayed.
    // A ground state falls all the way, but for ripples of the size at which the iterations stop.
    private const double Negligible = 1e-3;
    private const double Ripple = 1e-9;

    /// <summary>By Petviashvili's iteration for a power and by the two-step algorithm otherwise, from a Gaussian.</summary>
    public BoundState? FromScratch(double omega)
    {
        // On the line the peak has F(ρ)/ρ = ω, and in more dimensions it is higher.
        double density = LeastDensity;
        while (!(nonlinearity.Mean(density) >= omega) && density < MostDensity)
        {
            density *= nonlinearity.Mean(density) < omega / FarBelowPeak ? LongDensityStep : ShortDensityStep;
        }

        if (density >= MostDensity || MeshFor(omega, density, GuessCore / Math.Sqrt(omega)) is not { } mesh)
        {
            return null;
        }

        double[] gaussian = mesh.Map(j => Math.Sqrt(density) * Math.Exp(-omega * mesh.Radii[j] * mesh.Radii[j] / GuessSpread));
        return Solve(new BoundState(omega, mesh, gaussian, gaussian, gaussian), (iterations, phi) =>
            nonlinearity is PowerLaw law ? iterations.Petviashvili(phi, law.Exponent) : iterations.TwoStep(phi));
    }

    /// <summary>By Newton's method, from a close guess.</summary>
    public BoundState? Polish(BoundState guess) => Solve(guess, (iterations, phi) => iterations.Newton(phi));

    /// <summary>Follows the family from a known state to another ω, in steps as short as Newton's method needs.</summary>
    public BoundState? Continue(BoundState known, double omega)
    {
        double step = omega - known.Omega;
        for (int tries = 0; known.Omega != omega && tries < MostSteps; tries++)
        {
            double next = Math.Abs(omega - known.Omega) <= Math.Abs(step) ? omega : known.Omega + step;
            (known, step) = Polish(known.Toward(next)) is { } reached ? (reached, StepGrowth * step) : (known, step / 2);
        }

        return known.Omega == omega ? known : null;
    }

    private BoundState? Solve(BoundState guess, Func<Iterations, double[], double[]?> method)
    {
        for (int meshes = 0; meshes < MostMeshes; meshes++)
        {
            (double omega, RadialMesh mesh) = (guess.Omega, guess.Mesh);
            var iterations = new Iterations(nonlinearity, mesh, omega);
            if (method(iterations, guess.Phi) is not { } phi || !IsGroundState(phi, guess.Phi[0]))
            {
                return null;
            }

            BoundState state = iterations.WithDerivatives(phi);
            if (MeshFor(omega, phi[0] * phi[0], state.Core()) is not { } suited)
            {
                return null;
            }

            if (mesh.Spacing < MostCoarser * suited.Spacing
                && mesh.Radii[^1] > LeastExtent * suited.Radii[^1]
                && mesh.Radii.Length < MostOversize * suited.Radii.Length)
            {
                return state;
            }

            guess = state.On(suited);
        }

        return null;
    }

    private static bool IsGroundState(double[] phi, double guessedPeak) =>
        phi[0] > Negligible * guessedPeak && phi.Zip(phi.Skip(1)).All(pair => pair.Second < pair.First + (Ripple * phi[0]))
        && Math.Abs(phi[^1]) < Negligible * phi[0];

    private RadialMesh? MeshFor(double omega, double peakDensity, double core)
    {
        double spacing = Spacing / Math.Sqrt(Math.Max(omega, nonlinearity.Rate(peakDensity)));
        double extent = core + (TailLength / Math.Sqrt(omega));
        return extent / spacing < MostPoints ? new RadialMesh(dimension, spacing, extent) : null;
    }
}
