namespace NlsSweep.Physics.Problems;

/// <summary>Everything that decides one simulation's outcome. Its formulas name no sweep axis.</summary>
internal sealed record Problem
{
    public Model Model { get; init; } = new();

    public InitialState Initial { get; init; } = new();

    public SolverSettings Solver { get; init; } = new();
}
