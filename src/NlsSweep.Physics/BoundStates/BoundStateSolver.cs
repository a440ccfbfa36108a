using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.BoundStates;

/// <summary>Finds one bound state, on a mesh that suits it. Each method gives null if it finds none.</summary>
internal sealed class BoundStateSolver(Nonlinearity nonlinearity, int dimension)
{
    // In units of the shortest length and of the tail's decay length. Together they put the error near 1e-12.
    private const double Spacing = 0.06;
    private const double TailLength = 28;

    private const int MostPoints = 50_000;

    /// <summary>By Petviashvili's iteration for a power and by the two-step algorithm otherwise, from a Gaussian.</summary>
    public BoundState? FromScratch(double omega)
    {
        // On the line the peak has F(ρ)/ρ = ω, and in more dimensions it is higher.
        double density = 1e-60;
        while (!(nonlinearity.Mean(density) >= omega) && density < 1e60)
        {
            density *= nonlinearity.Mean(density) < omega / 100 ? 4 : 1.05;
        }

        if (density >= 1e60 || MeshFor(omega, density, 8 / Math.Sqrt(omega)) is not { } mesh)
        {
            return null;
        }

        double[] gaussian = mesh.Map(j => Math.Sqrt(density) * Math.Exp(-omega * mesh.Radii[j] * mesh.Radii[j] / 8));
        return Solve(new BoundState(omega, mesh, gaussian, gaussian, gaussian), (iterations, phi) =>
            nonlinearity is PowerLaw law ? iterations.Petviashvili(phi, law.Exponent) : iterations.TwoStep(phi));
    }

    /// <summary>By Newton's method, from a close guess.</summary>
    public BoundState? Polish(BoundState guess) => Solve(guess, (iterations, phi) => iterations.Newton(phi));

    /// <summary>Follows the family from a known state to another ω, in steps as short as Newton's method needs.</summary>
    public BoundState? Continue(BoundState known, double omega)
    {
        double step = omega - known.Omega;
        for (int tries = 0; known.Omega != omega && tries < 200; tries++)
        {
            double next = Math.Abs(omega - known.Omega) <= Math.Abs(step) ? omega : known.Omega + step;
            (known, step) = Polish(known.Toward(next)) is { } reached ? (reached, 1.3 * step) : (known, step / 2);
        }

        return known.Omega == omega ? known : null;
    }

    private BoundState? Solve(BoundState guess, Func<Iterations, double[], double[]?> method)
    {
        for (int meshes = 0; meshes < 8; meshes++)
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

            if (mesh.Spacing < 1.15 * suited.Spacing
                && mesh.Radii[^1] > 0.9 * suited.Radii[^1]
                && mesh.Radii.Length < 2 * suited.Radii.Length)
            {
                return state;
            }

            guess = state.On(suited);
        }

        return null;
    }

    private static bool IsGroundState(double[] phi, double guessedPeak) =>
        phi[0] > 1e-3 * guessedPeak && phi.Zip(phi.Skip(1)).All(pair => pair.Second < pair.First + (1e-9 * phi[0]))
        && Math.Abs(phi[^1]) < 1e-3 * phi[0];

    private RadialMesh? MeshFor(double omega, double peakDensity, double core)
    {
        double spacing = Spacing / Math.Sqrt(Math.Max(omega, nonlinearity.Rate(peakDensity)));
        double extent = core + (TailLength / Math.Sqrt(omega));
        return extent / spacing < MostPoints ? new RadialMesh(dimension, spacing, extent) : null;
    }
}
