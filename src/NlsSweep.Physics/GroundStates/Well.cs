namespace NlsSweep.Physics.GroundStates;

/// <summary>A local minimum of V, or an attractive delta.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Bottom">V there. For a delta it is the energy of its linear bound state.</param>
/// <param name="Widths">Along each axis, about the width of its linear bound state, or its own width if it is too shallow for that.</param>
internal sealed record Well(SpaceVector Place, double Bottom, SpaceVector Widths);
