using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Evolution;

/// <summary>All that a <see cref="Propagator"/> needs to go on.</summary>
internal sealed record PropagatorState(Clock Clock, StepController Step, GridState Grid, MethodState Method);
