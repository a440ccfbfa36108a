namespace NlsSweep.Physics.BoundStates;

/// <summary>φ, ∂φ/∂ω and ∂²φ/∂ω² at one ω, on a radial mesh.</summary>
internal sealed record BoundState(double Omega, RadialMesh Mesh, double[] Phi, double[] PhiOmega, double[] PhiOmegaOmega)
{
    public double Mass => Mesh.Inner(Phi, Phi);

    /// <summary>The radius at which φ is down to a thousandth.</summary>
    public double Core() => Mesh.Radii[Array.FindLastIndex(Phi, value => value > 1e-3 * Phi[0])];

    /// <inheritdoc cref="BoundStateFamily.Plateau"/>
    public double Plateau() => Math.Max(0, Core() - (Math.Log(2e3) / Math.Sqrt(Omega)));

    public BoundState On(RadialMesh mesh)
    {
        double[][] moved = mesh.Take(Mesh, Phi, PhiOmega, PhiOmegaOmega);
        return new BoundState(Omega, mesh, moved[0], moved[1], moved[2]);
    }

    /// <summary>Taylor's guess at the state of a nearby frequency.</summary>
    public BoundState Toward(double omega)
    {
        double step = omega - Omega;
        return this with { Omega = omega, Phi = Mesh.Map(j => Phi[j] + (step * (PhiOmega[j] + (step * PhiOmegaOmega[j] / 2)))) };
    }
}
