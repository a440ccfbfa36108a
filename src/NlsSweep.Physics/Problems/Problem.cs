namespace NlsSweep.Physics.Problems;

/// <summary>Everything that decides one simulation's outcome. Its formulas name no sweep axis.</summary>
public sealed record Problem
{
    /// <summary>The equation.</summary>
    public Model Model { get; init; } = new();

    /// <summary>The soliton and its disturbance.</summary>
    public InitialState Initial { get; init; } = new();

    /// <summary>Any further solitons.</summary>
    public IReadOnlyList<InitialState> Companions { get; init; } = [];

    /// <summary>How far and how accurately to solve.</summary>
    public SolverSettings Solver { get; init; } = new();

    internal RecordSettings Record { get; init; } = new();

    internal IReadOnlyList<InitialState> Solitons => [Initial, .. Companions];

    /// <summary>Whether its solitons cannot be told to stay apart, and so all go into one box.</summary>
    internal bool NeedsOneBox => Model.IsInhomogeneous || Model.IsDriven || Solitons.Any(soliton => soliton.U0 is not null);

    internal Problem WithEachSoliton(Func<InitialState, InitialState> change) =>
        this with { Initial = change(Initial), Companions = [.. Companions.Select(change)] };

    /// <summary>The same problem with only some of its solitons, of which one is followed.</summary>
    internal Problem Following(int soliton, IEnumerable<int> among) => this with
    {
        Initial = Solitons[soliton],
        Companions = [.. among.Where(other => other != soliton).Select(other => Solitons[other])],
    };
}
