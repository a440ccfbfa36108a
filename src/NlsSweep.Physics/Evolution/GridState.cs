using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>What a <see cref="GridControl"/> keeps between strides.</summary>
/// <param name="Interior">The half width of the undamped part of the box.</param>
/// <param name="CoarsenAfter">The mesh is not coarsened before this time.</param>
/// <param name="WorstTail">The largest spectral tail so far.</param>
/// <param name="Excess">The most by which the mesh and the box have missed the pass's aim.</param>
/// <param name="ZoomedAt">The peak frequency when the box was last cut down around a collapse, or zero.</param>
/// <param name="Held">The largest <see cref="GridNeeds.Hold"/> since the box was last cut down.</param>
internal readonly record struct GridState(
    double Interior, double CoarsenAfter, double WorstTail, ErrorExcess Excess, double ZoomedAt, double Held);
