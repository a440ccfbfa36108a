using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Evolution;

/// <summary>How a pass may save cells, at the risk of having to start again in a whole box. The default allows neither way.</summary>
/// <param name="Matched">The <see cref="MatchedBox"/> to start in, which meets no observer's needs, or null.</param>
/// <param name="MayZoom">Whether it may end in a <see cref="CollapseZoom"/>.</param>
internal readonly record struct SmallBox(Grid? Matched, bool MayZoom);
