namespace NlsSweep.Physics.Outcomes;

/// <summary>The strongest line in the spectrum of a state that keeps oscillating, over the second half of the run.</summary>
/// <param name="Frequency">Its angular frequency.</param>
/// <param name="FrequencyError">The error of that.</param>
/// <param name="Amplitude">Its amplitude in the position if the state sloshes, and otherwise in its height |u|.</param>
/// <param name="AmplitudeError">The error of that.</param>
/// <param name="Sloshes">Whether the state swings to and fro, more than it breathes.</param>
public sealed record Oscillation(double Frequency, double FrequencyError, double Amplitude, double AmplitudeError, bool Sloshes);
