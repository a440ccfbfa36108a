namespace NlsSweep.Physics.Resolution;

/// <summary>What the monitors see in a wave.</summary>
/// <param name="Mass">∫|ψ|².</param>
/// <param name="Kinetic">∫|∇ψ|².</param>
/// <param name="Potential">∫F(|ψ|²) − V|ψ|², so that the energy is the kinetic part less this.</param>
/// <param name="PeakDensity">The largest |ψ|².</param>
/// <param name="Stiffness">A typical frequency, k² + β, as the fourth-power mean that a fourth-order step's error follows.</param>
/// <param name="Tail">The share of the mass at the limit of the mesh, as <see cref="SpectralTailMeter"/> measures it.</param>
/// <param name="CoarserTail">The same share for the next coarser mesh, with all that lies beyond it.</param>
internal readonly record struct WaveDiagnostics(
    double Mass, double Kinetic, double Potential, double PeakDensity, double Stiffness, double Tail, double CoarserTail)
{
    /// <summary>∫Im(ψ*∇ψ).</summary>
    public SpaceVector Momentum { get; init; }

    /// <summary>How much the potential varies across the wave.</summary>
    public double Spread { get; init; }

    /// <summary>The wave number beyond which a given share of the energy lies, or zero if that was not asked for.</summary>
    public double Bandwidth { get; init; }

    /// <inheritdoc cref="WaveMixing.WaveNumber"/>
    public double MixedWaveNumber { get; init; }

    /// <summary>The variance of k over the spectrum.</summary>
    public double WaveNumberVariance => (Kinetic / Mass) - (Momentum.Dot(Momentum) / (Mass * Mass));

    /// <summary>The energy, if the wave's window has this velocity.</summary>
    public double Energy(SpaceVector velocity) => Kinetic - Potential + velocity.Dot(Momentum) + (velocity.Dot(velocity) * Mass / 4);
}
