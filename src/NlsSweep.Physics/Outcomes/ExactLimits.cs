namespace NlsSweep.Physics.Outcomes;

/// <summary>How many solitons the initial wave holds by Zakharov and Shabat, and the one most like the simulated soliton.</summary>
/// <param name="Solitons">Their number.</param>
/// <param name="Omega">That one's ω.</param>
/// <param name="Velocity">Its v.</param>
public sealed record ExactLimits(int Solitons, double? Omega, double? Velocity);
