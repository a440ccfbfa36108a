using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Sifp;

/// <summary>All that <see cref="SifpMethod"/> needs to go on.</summary>
/// <param name="Grid">The grid.</param>
/// <param name="Radiation">R₁ and R₂ now, then R₁ and R₂ one step ago.</param>
/// <param name="TimeLevels">The rest.</param>
internal sealed record SifpState(Grid Grid, double[][] Radiation, TimeLevels TimeLevels);
