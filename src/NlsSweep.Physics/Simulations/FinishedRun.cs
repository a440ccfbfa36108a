using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>A run, and what it found.</summary>
internal sealed record FinishedRun(RunPlan Plan, Outcome Outcome);
