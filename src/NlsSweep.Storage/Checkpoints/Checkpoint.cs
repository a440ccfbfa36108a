using NlsSweep.Physics.Simulations;

namespace NlsSweep.Storage.Checkpoints;

/// <summary>A simulation part of the way through, and the processor time that it took to get there.</summary>
internal sealed record Checkpoint(SimulationState State, double CpuSeconds);
