using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>Weighs a wave on each side of a zone.</summary>
internal interface IPartitioner
{
    /// <param name="wave">The wave.</param>
    /// <param name="grid">Its grid.</param>
    /// <param name="middle">Where the grid's middle is.</param>
    Partition Weigh(ComplexField wave, Grid grid, SpaceVector middle);
}
