using NlsSweep.Physics.Decomposition;

namespace NlsSweep.Physics.Observers;

/// <summary>A trapped state at one time.</summary>
/// <param name="Fit">Its frequency, centre and phase. Its radiation is the square of the share by which it is not stationary.</param>
/// <param name="Mass">Its mass, with its tails beyond the zone.</param>
/// <param name="Height">Its largest |u|. Its centre may be a node.</param>
/// <param name="Scale">The fastest frequency at which it can change.</param>
internal sealed record TrappedReading(SolitonFit Fit, double Mass, double Height, double Scale);
