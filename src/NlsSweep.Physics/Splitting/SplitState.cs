using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;

namespace NlsSweep.Physics.Splitting;

/// <summary>All that <see cref="SplitMethod"/> needs to go on.</summary>
internal sealed record SplitState(
    Grid Grid, double[] Re, double[] Im, Window Window, Track Track, PathIntegrals? Path, SolitonIdentity Identity, PhaseLag Lag)
    : MethodState
{
    public override double CountValues() => 2.0 * Re.Length;
}
