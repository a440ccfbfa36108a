namespace NlsSweep.Physics.Splitting;

/// <summary>A drift and the kick that follows it.</summary>
/// <param name="Drift">The place of the drift's time among those that the <see cref="IDrift"/> has prepared.</param>
/// <param name="Kick">The kick's duration.</param>
internal readonly record struct Stage(int Drift, double Kick);
