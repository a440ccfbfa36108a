namespace NlsSweep.Physics.Problems;

/// <summary>Everything that decides one simulation's outcome. Its formulas name no sweep axis.</summary>
internal sealed record Problem
{
    public Model Model { get; init; } = new();

    public InitialState Initial { get; init; } = new();

    /// <summary>Any further solitons.</summary>
    public IReadOnlyList<InitialState> Companions { get; init; } = [];

    public SolverSettings Solver { get; init; } = new();

    public RecordSettings Record { get; init; } = new();

    internal IReadOnlyList<InitialState> Solitons => [Initial, .. Companions];

    /// <summary>The same problem, with another of its solitons as the one that is followed.</summary>
    public Problem Following(int soliton) =>
        this with { Initial = Solitons[soliton], Companions = [.. Solitons.Where((_, index) => index != soliton)] };
}
