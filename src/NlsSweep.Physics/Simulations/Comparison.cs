using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>Turns the disagreement between two passes of one problem into errors on one of them.</summary>
internal static class Comparison
{
    // No result is claimed to be better than this share of its size.
    private const double Rounding = 1e-13;

    /// <summary>The largest error that the tolerance bounds, or zero for an outcome that promises no numbers.</summary>
    public static double PromisedError(Outcome outcome) =>
        outcome.Status == Status.Steady ? outcome.Limits!.WorstError() : outcome.EndError ?? 0;

    /// <summary>Whether two passes tell of the same fate. A blow-up must also come at the same time.</summary>
    public static bool SameFate(Outcome a, Outcome b) => (a.Status, b.Status) switch
    {
        (Status.Collapsed, Status.Collapsed) => Math.Abs(a.EndTime!.Value - b.EndTime!.Value) <= 0.02 * a.EndTime,
        (Status.Finished, Status.Finished) => (a.End is null, a.End?.Gamma is null) == (b.End is null, b.End?.Gamma is null),
        _ => a.Status == b.Status,
    };

    /// <summary>Adds to the errors of <paramref name="outcome"/> a multiple of its distance from <paramref name="other"/>.</summary>
    /// <param name="outcome">The pass to report.</param>
    /// <param name="other">The pass that checks it.</param>
    /// <param name="factor">The multiple.</param>
    /// <param name="comparable">The first pass's limits at the other's end time, where they share the finite time's error.</param>
    public static Outcome WithDistance(Outcome outcome, Outcome other, double factor, Limits? comparable = null)
    {
        if (outcome is { Status: Status.Finished, End: { } end } && other.End is { } otherEnd)
        {
            return outcome with { EndError = (outcome.EndError ?? 0) + (factor * Distance(end, otherEnd)) };
        }

        if (outcome.Limits is not { } limits || other.Limits is not { } otherLimits)
        {
            return outcome;
        }

        Limits rounding = limits.Against(new Limits(0, 0, default, default, default, 0), Rounding);
        return outcome with
        {
            Limits = limits.PlusErrorsOf((comparable ?? limits).Against(otherLimits, factor)).PlusErrorsOf(rounding),
        };
    }

    private static double Distance(CollectiveCoordinates a, CollectiveCoordinates b) => new[]
    {
        a.Omega - b.Omega,
        (a.Velocity - b.Velocity).Largest(),
        (a.Position - b.Position).Largest(),
        (a.D - b.D)?.Largest() ?? 0,
        a.Gamma - b.Gamma ?? 0,
        a.Xi - b.Xi ?? 0,
    }.Max(Math.Abs);
}
