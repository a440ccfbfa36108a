namespace NlsSweep.Physics.Outcomes;

/// <summary>How many solitons the initial wave holds by Zakharov and Shabat, and the one most like the simulated soliton.</summary>
internal sealed record ExactLimits(int Solitons, double? Omega, double? Velocity);
