using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>What a <see cref="MassLedger"/> keeps between strides.</summary>
/// <param name="Absorbed">The mass that has been taken out of the box on each side.</param>
/// <param name="Sideways">The part of it that left alongside the zone, beyond one dimension, and so might have ended on any side.</param>
/// <param name="Final">The mass on each side, once the potential is gone from the box.</param>
internal readonly record struct LedgerState(Partition Absorbed, double Sideways, Partition? Final);
