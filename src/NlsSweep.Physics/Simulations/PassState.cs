using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Stopping;

namespace NlsSweep.Physics.Simulations;

/// <summary>All that a <see cref="Pass"/> needs to go on exactly as if it had never stopped.</summary>
internal sealed record PassState(PropagatorState Wave, ObserversState Observers, StoppingProgress? Stopping);
