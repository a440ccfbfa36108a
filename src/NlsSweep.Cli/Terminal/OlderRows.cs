using NlsSweep.Physics.Simulations;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Cli.Terminal;

/// <summary>Tells the user of the rows that a sweep keeps from older numerics.</summary>
internal static class OlderRows
{
    // Looking up this many points takes a few seconds. A larger sweep's coordinator counts the rest, and 'status' shows its count.
    private const long MostLookedUp = 100_000;

    /// <summary>Counts them in the store, for a sweep that no coordinator may have walked through yet.</summary>
    public static async Task<IEnumerable<string>> LookUpAsync(SweepStore store, SweepPlan plan)
    {
        if (!plan.KeepsOlderResults)
        {
            return [];
        }

        bool isWhole = plan.Refinement is not null || plan.Grid.Count <= MostLookedUp;
        Dictionary<int, long> points = await store.ScanAsync(plan, isWhole ? long.MaxValue : MostLookedUp)
            .Where(row => row.Result.Numerics < plan.Numerics)
            .CountBy(row => row.Result.Numerics)
            .ToDictionaryAsync(count => count.Key, count => (long)count.Value);
        return Lines(plan, points, isWhole);
    }

    /// <param name="plan">The sweep.</param>
    /// <param name="points">How many points have a result of each older version.</param>
    /// <param name="isWhole">Whether every point has been looked at.</param>
    public static IEnumerable<string> Lines(SweepPlan plan, IReadOnlyDictionary<int, long> points, bool isWhole) => points.Count == 0 ? [] :
    [
        $"Kept {(isWhole ? "" : "at least ")}{Units.Count(points.Values.Sum() * plan.Shape.Solitons, "row")} of older numerics "
            + $"(version {string.Join(" and ", points.Keys.Order())}; this is {plan.Numerics}), "
            + $"which the column '{plan.Shape.FreeName(ResultColumns.Numerics)}' tells apart.",
        .. NumericsVersion.CorrectionsSince(points.Keys.Min()).Select(correction => $"  Corrected since: {correction}"),
        "  --recompute computes them again, and the old ones stay in the sweep's history.",
    ];
}
