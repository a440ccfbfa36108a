namespace NlsSweep.Physics.Outcomes;

/// <summary>The parts that one pass found.</summary>
/// <param name="Followed">The one that it followed, or null if there is none.</param>
/// <param name="Others">The rest.</param>
/// <param name="Doubt">Why there may be more, or null.</param>
internal sealed record CensusReport(Part? Followed, Part[] Others, string? Doubt);
