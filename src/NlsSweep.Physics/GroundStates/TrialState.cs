using System.Numerics.Tensors;
using MathNet.Numerics.Integration;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.GroundStates;

/// <summary>A real wave of a given mass on a mesh, with what its energy ∫ |∇ψ|² + Vψ² − F(ψ²) needs. Means are weighted by ψ².</summary>
internal sealed class TrialState
{
    // F(ρ) = ρ·∫β(ρs²)·2s ds over [0, 1], as in FormulaLaw. A step changes ρ so little that three nodes give its change in F.
    private static readonly GaussLegendreRule Whole = new(0, 1, 16);
    private static readonly GaussLegendreRule Step = new(0, 1, 3);

    // This is added to a density before β is taken, since a constant written as ρ⁰ has no value at zero.
    private const double Tiny = 1e-200;

    private double[]? _response;
    private (double Mean, double Spread)[]? _moments;

    /// <summary>Scales the values to the mass.</summary>
    public TrialState(Nonlinearity law, ElementMesh mesh, double[] values, double mass)
    {
        (Law, Mesh, Mass) = (law, mesh, mass);
        (Psi, Density) = (new double[mesh.Size], new double[mesh.Size]);
        TensorPrimitives.Multiply(values, Math.Sqrt(mass / mesh.Inner(values, values)), Psi);
        TensorPrimitives.Multiply(Psi, Psi, Density);
        Beta = BetaAt(node => Density[node]);
        Stiffened = mesh.Stiffen(Psi);
        Kinetic = Sums.Dot(Psi, Stiffened) / mass;
        Omega = Mean(Beta) - Mean(mesh.Potential) - Kinetic;
        PeakNode = TensorPrimitives.IndexOfMax<double>(Density);
    }

    public Nonlinearity Law { get; }

    public ElementMesh Mesh { get; }

    public double Mass { get; }

    public double[] Psi { get; }

    public double[] Density { get; }

    public double[] Beta { get; }

    /// <summary>−Δψ, times the weights.</summary>
    public double[] Stiffened { get; }

    /// <summary>The kinetic energy of a unit of mass.</summary>
    public double Kinetic { get; }

    /// <summary>The ω that fits the equation best.</summary>
    public double Omega { get; }

    public int PeakNode { get; }

    public double Height => Math.Abs(Psi[PeakNode]);

    /// <summary>ρ·β′(ρ) at each node. Its mean is about ∂ω/∂(log mass).</summary>
    public double[] Response => _response ??= Differentiate();

    /// <summary>The mean and the root mean square spread of the coordinate along each axis. A radius is measured from zero.</summary>
    public (double Mean, double Spread)[] Moments => _moments ??= [.. Mesh.Axes.Select(MomentsAlong)];

    /// <summary>The kinetic energy of a wave as wide as this one, which is about the gap to its first excitation.</summary>
    public double Gap => 1 / (4 * Moments.Max(moment => moment.Spread * moment.Spread));

    /// <summary>What an error in ω is measured against. An ω that happens to be near zero has no relative error.</summary>
    public double FrequencyScale => Math.Max(Math.Abs(Omega), Gap);

    public double Mean(double[] values) => Mesh.Inner(Density, values) / Mass;

    public TrialState With(double[] values) => new(Law, Mesh, values, Mass);

    public TrialState WithMass(double mass) => new(Law, Mesh, Psi, mass);

    public TrialState On(ElementMesh mesh) => new(Law, mesh, mesh.Take(Mesh, Psi), Mass);

    /// <summary>The size of a change in ψ, against its height or its norm, whichever makes it larger.</summary>
    public double SizeOf(double[] change)
    {
        (double[] weights, double largest, double sum) = (Mesh.Weights, 0, 0);
        for (int node = 0; node < change.Length; node++)
        {
            double square = change[node] * change[node];
            (largest, sum) = (square > largest ? square : largest, sum + (weights[node] * square));
        }

        return Math.Sqrt(Math.Max(largest / Density[PeakNode], sum / Mass));
    }

    /// <summary>The energy of a unit of mass.</summary>
    public double Energy() => Kinetic + Mean(Mesh.Potential)
        - Whole.Abscissas.Zip(Whole.Weights, (s, weight) => 2 * s * weight * Mean(BetaAt(node => s * s * Density[node]))).Sum();

    /// <summary>How much more energy a nearby state of this mass has, summed from differences to keep its digits when tiny.</summary>
    public double RiseTo(TrialState other)
    {
        double[] gain = Mesh.Map(node => (other.Psi[node] - Psi[node]) * (other.Psi[node] + Psi[node]));
        double[] potential = Mesh.Potential;
        double rise = Sums.Dot(Mesh.Map(node => other.Psi[node] - Psi[node]), Mesh.Map(node => other.Stiffened[node] + Stiffened[node]))
            + Mesh.Inner(gain, Mesh.Map(node => potential[node] + Omega));
        foreach ((double share, double weight) in Step.Abscissas.Zip(Step.Weights))
        {
            double[] beta = BetaAt(node => Density[node] + (share * gain[node]));
            rise -= weight * Mesh.Inner(gain, beta);
        }

        return rise;
    }

    /// <summary>The mass in each slice across an axis.</summary>
    public double[] MassAlong(int axis)
    {
        double[] weights = Mesh.Weights;
        return Mesh.OverSlices(axis, (sum, node) => sum + (weights[node] * Density[node]));
    }

    private (double Mean, double Spread) MomentsAlong(ElementAxis along, int axis)
    {
        double[] masses = MassAlong(axis);
        double mean = along.Radial > 0 ? 0 : Sums.Dot(masses, along.Nodes) / Mass;
        return (mean, Math.Sqrt(masses.Zip(along.Nodes, (mass, place) => mass * (place - mean) * (place - mean)).Sum() / Mass));
    }

    private double[] BetaAt(Func<int, double> density)
    {
        double[] beta = Mesh.Map(density);
        TensorPrimitives.Add(beta, Tiny, beta);
        Law.Evaluate(beta, beta);
        return beta;
    }

    private double[] Differentiate()
    {
        var jets = new Jet[Mesh.Size];
        Law.Differentiate(Density, jets);
        return Mesh.Map(node => Density[node] * jets[node].First is var response && double.IsFinite(response) ? response : 0);
    }
}
