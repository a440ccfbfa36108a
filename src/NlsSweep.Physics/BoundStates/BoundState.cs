namespace NlsSweep.Physics.BoundStates;

/// <summary>φ, ∂φ/∂ω and ∂²φ/∂ω² at one ω, on a radial mesh.</summary>
internal sealed record BoundState(double Omega, RadialMesh Mesh, double[] Phi, double[] PhiOmega, double[] PhiOmegaOmega)
{
    public double Mass => Mesh.Inner(Phi, Phi);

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
