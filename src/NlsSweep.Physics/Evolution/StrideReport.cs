using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>What happened in the stride that a <see cref="Propagator"/> has just taken.</summary>
/// <param name="Start">When it began.</param>
/// <param name="Duration">The time that it covered.</param>
/// <param name="Arrived">Whether it reached the time that it was heading for.</param>
/// <param name="Before">The wave before it.</param>
/// <param name="WindowVelocityBefore">The window's velocity then.</param>
/// <param name="FocusingRate">The rate at which the logarithm of the wave's peak frequency rose.</param>
internal readonly record struct StrideReport(
    double Start, double Duration, bool Arrived, WaveDiagnostics Before, SpaceVector WindowVelocityBefore, double FocusingRate)
{
    /// <summary>The mass that the equation's loss took.</summary>
    public double LostMass { get; init; }

    /// <summary>Whether the energy that the diagnostics measure should have stayed the same.</summary>
    public bool KeepsEnergy { get; init; }
}
