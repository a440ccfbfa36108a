using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Splitting;

/// <summary>All that <see cref="SplitMethod"/> needs to go on.</summary>
internal sealed record SplitState(
    Grid Grid, double[] Re, double[] Im, Window Window, Track Track, PathIntegrals? Path, SolitonIdentity SolitonIdentity, PhaseLag PhaseLag);
