using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>Turns the disagreement between two passes of one problem into errors on one of them.</summary>
internal static class Comparison
{
    /// <summary>The largest error that the tolerance bounds, or zero for an outcome that promises no numbers.</summary>
    public static double PromisedError(Outcome outcome) =>
        outcome.Status == Status.Steady ? outcome.Limits!.WorstError() : outcome.EndError ?? 0;

    /// <summary>Whether two passes tell of the same fate. It must also come at the same time, or else noise brought it on.</summary>
    public static bool SameFate(Outcome a, Outcome b) => (a.Status, b.Status) switch
    {
        (Status.Collapsed, Status.Collapsed) => Math.Abs(a.EndTime!.Value - b.EndTime!.Value) <= 0.02 * a.EndTime,
        (Status.Dispersed, Status.Dispersed) => !(Math.Abs(a.FadeTime - b.FadeTime ?? 0) > 0.05 * a.FadeTime),
        (Status.Finished, Status.Finished) => (a.End is null, a.End?.Gamma is null) == (b.End is null, b.End?.Gamma is null),
        _ => a.Status == b.Status,
    };

    /// <summary>Adds to the errors of <paramref name="outcome"/> a multiple of its distance from <paramref name="other"/>.</summary>
    /// <param name="outcome">The pass to report.</param>
    /// <param name="other">The pass that checks it.</param>
    /// <param name="factor">The multiple.</param>
    /// <param name="comparable">The first pass's limits at the other's end time, where they share the finite time's error.</param>
    /// <param name="floor">The least relative error to add. Two passes may agree by chance, and be no better for it.</param>
    public static Outcome WithDistance(Outcome outcome, Outcome other, double factor, Limits? comparable = null, double floor = 0)
    {
        if (outcome is { Status: Status.Finished, End: { } end } && other.End is { } otherEnd)
        {
            return outcome with { EndError = (outcome.EndError ?? 0) + Math.Max(factor * Distance(end, otherEnd), floor * end.Omega) };
        }

        if (outcome.Limits is not { } limits || other.Limits is not { } otherLimits)
        {
            return outcome;
        }

        double speed = floor * Math.Sqrt(Math.Abs(limits.Omega));
        var least = new Limits(0, floor * Math.Abs(limits.Omega), default, new SpaceVector(speed, speed, speed), default, 0);
        Limits distance = (comparable ?? limits).Against(otherLimits, factor);
        return outcome with { Limits = limits.PlusErrorsOf(distance.WithErrors(least, Math.Max)) };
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
