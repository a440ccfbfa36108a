using NlsSweep.Physics.Frames;

namespace NlsSweep.Physics.Decomposition;

/// <summary>What is known of the soliton being followed.</summary>
/// <param name="Expected">Where it is or, while it is lost, where it is taken to be.</param>
/// <param name="Radiation">The radiation on it, or null while it is lost.</param>
/// <param name="LostFor">How long it has been lost.</param>
internal readonly record struct Track(Soliton Expected, double? Radiation, double LostFor)
{
    // A soliton may be hidden for a few of its periods, as when a tall packet passes through, without being given up.
    private const double LongestLoss = 4;

    public SolitonFit? Fit => Radiation is { } radiation ? new SolitonFit(Expected, radiation) : null;

    /// <summary>Looks for the soliton again, this much later, in the wave that the decomposer has loaded.</summary>
    public Track Follow(Decomposer decomposer, Window window, double elapsed, Predicate<SpaceVector>? focus)
    {
        Soliton expected = window.Inward(Expected.After(elapsed));
        SolitonFit? found = double.IsFinite(LostFor) ? decomposer.Solve(expected) : null;
        double lostFor = LostFor + elapsed;
        if (found is null)
        {
            Soliton peak = decomposer.TallestPeak(focus is null ? null : inside => focus(inside + window.Origin));
            peak = peak with { Phase = expected.Phase + Math.IEEERemainder(peak.Phase - expected.Phase, 2 * Math.PI) };
            bool givenUp = !(lostFor * expected.Omega < LongestLoss)
                || decomposer.DensityAt(expected.Position) < 0.02 * decomposer.DensityAt(peak.Position);
            if (givenUp || (peak.Position - expected.Position).Length() * Math.Sqrt(expected.Omega) < 3)
            {
                found = decomposer.Solve(peak);
                found = givenUp && found is { } other && focus?.Invoke(other.Soliton.Position + window.Origin) == false ? null : found;
            }

            (expected, lostFor) = givenUp ? (peak, double.PositiveInfinity) : (expected, lostFor);
        }

        return found is { } fit
            ? new Track(window.Outward(fit.Soliton), fit.Radiation, 0)
            : new Track(window.Outward(expected), null, lostFor);
    }
}
