using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cluster.Simulations;

/// <summary>The little of an outcome that a coordinator needs. The rest stays in the store.</summary>
/// <param name="Status">How the simulation ended.</param>
/// <param name="Reason">Why, unless it is steady or finished.</param>
/// <param name="Limits">If it is steady, ω∞ and the three components of v∞. Otherwise nothing.</param>
[GenerateSerializer, Immutable]
internal sealed record OutcomeSummary(Status Status, string? Reason, double[] Limits)
{
    /// <summary>The fate of the whole wave, if it has one.</summary>
    [Id(0)]
    public Fate? Fate { get; init; }

    /// <summary>How many solitons it ends with, or null if it has no final state.</summary>
    [Id(1)]
    public int? SolitonsOut { get; init; }

    /// <summary>How many of those are not steady. The point's own status does not tell.</summary>
    [Id(2)]
    public int SolitonsNotSteady { get; init; }

    /// <summary>A point with several solitons counts as the one that fared worst.</summary>
    public static OutcomeSummary Of(Outcome outcome) => OfOne(outcome.EachSoliton().MaxBy(one => (one.Status.IsFailure, one.Status))!) with
    {
        Fate = outcome.FinalState?.Fate,
        SolitonsOut = outcome.FinalState?.Solitons.Count,
        SolitonsNotSteady = outcome.FinalState?.Solitons.Count(soliton => soliton.Status != Status.Steady) ?? 0,
    };

    /// <summary>The summary on a point that moves this much faster than its simulation.</summary>
    public OutcomeSummary Boosted(SpaceVector boost) => Limits is [var omega, var v1, var v2, var v3] && boost != default
        ? this with { Limits = [omega, v1 + boost.X1, v2 + boost.X2, v3 + boost.X3] }
        : this;

    private static OutcomeSummary OfOne(Outcome outcome) => new(
        outcome.Status,
        outcome.Reason,
        outcome is { Status: Status.Steady, Limits: { Omega: var omega, Velocity: var v } } ? [omega, v.X1, v.X2, v.X3] : []);
}
