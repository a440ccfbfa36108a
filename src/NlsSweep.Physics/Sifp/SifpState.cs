using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Methods;

namespace NlsSweep.Physics.Sifp;

/// <summary>All that <see cref="SifpMethod"/> needs to go on.</summary>
/// <param name="Grid">The grid.</param>
/// <param name="Radiation">R₁ and R₂ now, then R₁ and R₂ one step ago.</param>
/// <param name="Levels">The rest.</param>
internal sealed record SifpState(Grid Grid, double[][] Radiation, TimeLevels Levels) : MethodState
{
    public override double CountValues() => 4.0 * Grid.Size;
}
