namespace NlsSweep.Physics.Outcomes;

/// <summary>The steady state: the position tends to v∞ t + shift, and the centre phase to (ω∞ + |v∞|²/4) t + phase.</summary>
internal sealed record Limits(
    double Omega, double OmegaError, SpaceVector Velocity, SpaceVector VelocityError, SpaceVector Shift, double Phase);
