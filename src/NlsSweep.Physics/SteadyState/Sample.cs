using NlsSweep.Physics.Decomposition;

namespace NlsSweep.Physics.SteadyState;

/// <summary>One entry of a <see cref="History"/>.</summary>
/// <param name="Time">When.</param>
/// <param name="Fit">The soliton then, or null if it was lost at any time since the last sample.</param>
/// <param name="PeakFrequency">The frequency of a soliton as tall as the wave has been since the last sample.</param>
/// <param name="Height">|u| at the soliton's centre, or at the wave's peak if it has none.</param>
internal readonly record struct Sample(double Time, SolitonFit? Fit, double PeakFrequency, double Height);
