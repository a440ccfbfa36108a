using NlsSweep.Physics.Frames;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// Keeps a soliton near the middle of a box with a matched layer. Such a box cannot be shifted, so it is steered by boosts.
/// </summary>
internal static class MatchedSteering
{
    // A boost is due once the soliton will be this many widths off within this many units of 1/ω. It brings it back over the last time.
    private const double Leeway = 0.4;
    private const double LookAhead = 8;
    private const double Return = 40;

    // In units of √ω. The wave in the layer's last cells cannot take on more at once.
    private const double LongestBoost = 0.04;

    /// <summary>The velocity to add to the window's, for a soliton as it is seen there.</summary>
    public static SpaceVector Boost(Soliton inside)
    {
        double root = Math.Sqrt(inside.Omega);
        return inside.After(LookAhead / inside.Omega).Position.Largest() * root < Leeway ? default
            : (inside.Velocity + (inside.Omega / Return * inside.Position))
                .Map(speed => Math.Clamp(speed, -LongestBoost * root, LongestBoost * root));
    }
}
