using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.SteadyState;

/// <summary>The mass on each side of a potential, this long after the soliton met it.</summary>
internal readonly record struct MassSample(double Age, Partition Masses);
