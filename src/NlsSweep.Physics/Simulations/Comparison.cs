using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>Turns the disagreement between two passes of one problem into errors on one of them.</summary>
internal static class Comparison
{
    // Two passes may have the same mesh. A field is then wrong by up to this share of the root of its spectral tail. At 0.3, four of
    // 78 fast collisions were up to 1.4 times their error off.
    private const double TailShare = 0.6;

    // The floor of a mass by side, in units of the total times that of a coordinate. At 1, five of 130 timed runs missed their errors.
    private const double FloorOfMasses = 3;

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
    /// <param name="floor">The least error to add.</param>
    public static Outcome WithDistance(Outcome outcome, Outcome other, double factor, Limits? comparable = null, ErrorFloor floor = default)
    {
        outcome = WithDistanceOfMasses(WithDistanceOfOscillation(outcome, other, factor), other, factor, floor);
        double ofMesh = Math.Max(floor.Relative, floor.Relative > 0 ? TailShare * Math.Sqrt(outcome.Used?.SpectralTail ?? 0) : 0);
        double growth = outcome.Status == Status.Finished ? 0 : floor.OfFieldPerTime(outcome.End?.Omega ?? floor.Offset);
        outcome = outcome with
        {
            Recording = FieldComparison.WithErrors(outcome.Recording, other.Recording, factor, time => ofMesh + (growth * time)),
        };
        double? ofFields = outcome.Recording?.Fields.Max(field => field.Error?.Inner);
        if (outcome is { Status: Status.Finished, End: { } end } && other.End is { } otherEnd)
        {
            double ofEnd = (outcome.EndError ?? 0) + Math.Max(factor * Distance(end, otherEnd), floor.OfOmega(end.Omega));
            double path = Math.Max(
                (end.Velocity - otherEnd.Velocity).Largest(), (end.Position - end.D - otherEnd.Position + otherEnd.D)?.Largest() ?? 0);
            return outcome with
            {
                EndError = Math.Max(ofEnd, ofFields ?? 0),
                PathError = (outcome.PathError ?? 0) + (factor * path),
            };
        }

        if (outcome.Status == Status.Finished)
        {
            return outcome with { EndError = ofFields };
        }

        if (outcome.Limits is not { } limits || other.Limits is not { } otherLimits)
        {
            return outcome;
        }

        return outcome with { Limits = limits.PlusErrorsOf(floor.Under((comparable ?? limits).Against(otherLimits, factor))) };
    }

    /// <summary>The same for the parts that the scattering transform has measured, and for the mass of a trapped state.</summary>
    public static Outcome WithDistanceOfParts(Outcome outcome, Outcome other, double factor, ErrorFloor floor)
    {
        if (outcome.Census is not { } census || other.Census is not { } before)
        {
            return outcome;
        }

        Part[] earlier = [.. before.Others.Append(before.Followed).OfType<Part>()];
        Part? followed = census.Followed is { } own ? Checked(own) : null;
        return outcome with { Census = census with { Followed = followed, Others = [.. census.Others.Select(Checked)] } };

        // One that the other pass has not measured is no better than that pass's rough view of it.
        Part Checked(Part part) => (part.Limits, earlier.MinBy(part.Unlikeness)) switch
        {
            (_, { IsTrapped: true } twin) when part.IsTrapped =>
                part with { MassError = part.MassError + Math.Max(Math.Abs(part.Mass - twin.Mass), floor.Relative * part.Mass) },
            ({ } limits, { Limits: { } twin }) => part with { Limits = limits.PlusErrorsOf(floor.Under(limits.Against(twin, factor))) },
            ({ } limits, var twin) => part with
            {
                Limits = limits with { OmegaError = limits.OmegaError + Math.Abs(part.Soliton.Omega - (twin?.Soliton.Omega ?? 0)) },
            },
            _ => part,
        };
    }

    /// <summary>Whether a measured part misses the tolerance only by its distance from the last pass, so that another would help.</summary>
    public static bool CanImproveParts(Outcome alone, Outcome compared, double tolerance) =>
        alone.Census is { } before && compared.Census is { } after
        && before.Others.Append(alone.Status == Status.Steady ? null : before.Followed).Zip(after.Others.Append(after.Followed))
            .Any(pair => pair.First?.Limits?.WorstError() <= tolerance / 2 && pair.Second?.Limits?.WorstError() > tolerance);

    /// <summary>Passes to a steady state end at different times, and their masses' errors already hold all that is still moving.</summary>
    private static Outcome WithDistanceOfMasses(Outcome outcome, Outcome other, double factor, ErrorFloor floor)
    {
        double apart = outcome.Status == Status.Finished && other.Partition is { } theirs
            ? outcome.Partition?.DistanceFrom(theirs).Largest() ?? 0
            : 0;
        double added = Math.Max(factor * apart, FloorOfMasses * floor.Relative * outcome.InitialMass ?? 0);
        return outcome with
        {
            PartitionError = outcome.PartitionError?.Plus(Partition.Each(added)),
            Balance = outcome.Balance is { LostMass: { } lost } balance && other.Balance?.LostMass is { } theirLoss
                ? balance with
                {
                    LostMassError =
                        (balance.LostMassError ?? 0) + (factor * Math.Abs(lost - theirLoss)) + (floor.Relative * Math.Abs(lost)),
                }
                : outcome.Balance,
        };
    }

    private static Outcome WithDistanceOfOscillation(Outcome outcome, Outcome other, double factor) =>
        (outcome.Oscillation, other.Oscillation) is ({ } line, { } twin) && line.Sloshes == twin.Sloshes
            ? outcome with
            {
                Oscillation = line with
                {
                    FrequencyError = line.FrequencyError + (factor * Math.Abs(line.Frequency - twin.Frequency)),
                    AmplitudeError = line.AmplitudeError + (factor * Math.Abs(line.Amplitude - twin.Amplitude)),
                },
            }
            : outcome;

    /// <summary>The largest difference between any two of their coordinates.</summary>
    public static double Distance(CollectiveCoordinates a, CollectiveCoordinates b) => new[]
    {
        a.Omega - b.Omega,
        (a.Velocity - b.Velocity).Largest(),
        (a.Position - b.Position).Largest(),
        (a.D - b.D)?.Largest() ?? 0,
        a.Gamma - b.Gamma ?? 0,
        a.Xi - b.Xi ?? 0,
    }.Max(Math.Abs);
}
