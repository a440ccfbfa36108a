namespace NlsSweep.Cluster.Simulations;

/// <summary>Something about one point that the user should hear while the sweep runs.</summary>
/// <param name="Point">The point's index.</param>
/// <param name="Text">A phrase that follows the point's name.</param>
/// <param name="IsFailure">Whether it says that the point was not computed.</param>
[GenerateSerializer, Immutable]
internal sealed record Notice(long Point, string Text, bool IsFailure = false);
