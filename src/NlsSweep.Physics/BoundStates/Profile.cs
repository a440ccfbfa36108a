namespace NlsSweep.Physics.BoundStates;

/// <summary>Room for a bound state and its derivatives at up to <paramref name="capacity"/> radii.</summary>
internal sealed class Profile(int capacity)
{
    public double[] Phi { get; } = new double[capacity];

    /// <summary>∂φ/∂r.</summary>
    public double[] PhiR { get; } = new double[capacity];

    /// <summary>∂φ/∂ω.</summary>
    public double[] PhiOmega { get; } = new double[capacity];

    /// <summary>∂²φ/∂ω².</summary>
    public double[] PhiOmegaOmega { get; } = new double[capacity];
}
