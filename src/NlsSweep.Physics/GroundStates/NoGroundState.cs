using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>The causes for which there is no ground state, as the user reads them.</summary>
internal static class NoGroundState
{
    public const string NoWell = "the potential has no well that lies lower than it does far away, so nothing pins the wave";
    public const string Collapses = "the mass is above the critical mass, so the wave collapses";
    public const string Spreads = "the well cannot hold the wave, which spreads without limit";
    public const string Escapes = "the wave has less energy far away than in the well, so nothing pins it";
    public const string Linear = "beta does not depend on rho, so every mass has the same frequency; give the mass instead";
    public const string OffBranch = "the ground states in this potential do not reach that frequency at any mass";

    /// <summary>Whether an exception gives one of these causes, and not a fault of the potential or of the mesh.</summary>
    public static bool IsCause(OutcomeException exception) =>
        exception.Message is NoWell or Collapses or Spreads or Escapes or Linear or OffBranch;
}
