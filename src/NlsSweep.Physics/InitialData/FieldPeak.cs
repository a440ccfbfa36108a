using System.Numerics;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Problems;

namespace NlsSweep.Physics.InitialData;

/// <summary>The tallest peak of a whole initial field, found before any grid exists.</summary>
/// <param name="Place">Its middle, in y.</param>
/// <param name="Density">|u|² at its top.</param>
/// <param name="Width">The width of the sech that falls to half its density as soon as it does.</param>
/// <param name="Phase">The phase in its middle.</param>
/// <param name="WaveVector">The gradient of the phase there.</param>
internal sealed record FieldPeak(SpaceVector Place, double Density, double Width, double Phase, SpaceVector WaveVector)
{
    /// <summary>Where sech² is a half.</summary>
    public const double HalfWidthOfSech = 0.881373587019543;

    private const double Nearest = 1e-6;
    private const double Farthest = 1e6;
    private const int MostSpots = 200;

    // A later candidate must be taller by this share, so that rounding does not move the middle of an even field.
    private const double Taller = 1 + 1e-9;

    private static readonly double[] Offsets = [.. Landmarks.Offsets(Nearest, Farthest)];

    /// <summary>The peak, or null if the field is zero.</summary>
    /// <param name="start">A start whose field is a formula in y.</param>
    /// <param name="dimension">The dimension.</param>
    /// <param name="hints">Places near which it may be, besides the formula's landmarks.</param>
    /// <param name="reach">How far along each axis the field counts.</param>
    public static FieldPeak? Of(InitialState start, int dimension, IEnumerable<SpaceVector> hints, double reach)
    {
        var field = new FieldFormula(start, dimension);
        SpaceVector[] units = new SpaceVector[] { new(1), new(0, 1), new(0, 0, 1) }[..dimension];
        var landmarks = new Landmarks(start.U0!, [.. Variables.Coordinates(dimension)]);
        SpaceVector[] spots = [default];
        foreach (SpaceVector unit in units)
        {
            double[] places = [0, .. landmarks.Along(default, unit, Farthest).Distinct()];
            spots = [.. (from spot in spots from place in places select spot + (place * unit)).Take(MostSpots)];
        }

        // The diagonal finds a field that vanishes on the axes.
        SpaceVector[] directions = dimension == 1 ? units : [.. units, SpaceVector.From(dimension, axis => 1 - (0.3 * axis))];
        spots = [.. hints, .. spots];
        SpaceVector top =
            Tallest([.. spots, .. from spot in spots from way in directions from offset in Offsets select spot + (offset * way)]);
        for (int sweep = 0; sweep < 4; sweep++)
        {
            top = units.Aggregate(top, (from, unit) => Tallest([from, .. Offsets.Select(offset => from + (offset * unit))]));
        }

        double density = DensityOf(field.At(top)[0]);
        if (density == 0)
        {
            return null;
        }

        // A flat top has its middle between its two sides.
        (double Ahead, double Behind)[] sides = Array.ConvertAll(units, unit => (HalfWidth(unit), HalfWidth(-1 * unit)));
        SpaceVector middle = top + SpaceVector.From(dimension, axis => (sides[axis].Ahead - sides[axis].Behind) / 2);
        middle = DensityOf(field.At(middle)[0]) * Taller >= density && middle.Largest() <= reach ? middle : top;
        double width = sides.Min(side => side.Ahead + side.Behind) / (2 * HalfWidthOfSech);
        return new FieldPeak(middle, density, width, field.At(middle)[0].Phase, SpaceVector.From(dimension, axis => Slope(units[axis])));

        SpaceVector Tallest(SpaceVector[] places) => places.Zip(field.At(places), (place, value) => (place, height: DensityOf(value)))
            .Where(one => one.place.Largest() <= reach).DefaultIfEmpty()
            .Aggregate((best, next) => next.height > Taller * best.height ? next : best).place;

        double HalfWidth(SpaceVector way)
        {
            double[] distances = [.. Offsets.Where(offset => offset > 0 && offset < reach)];
            int first = Array.FindIndex(field.At([.. distances.Select(far => top + (far * way))]), value => DensityOf(value) < density / 2);
            (double low, double high) =
                first < 0 ? (distances[^1], distances[^1]) : (first > 0 ? distances[first - 1] : 0, distances[first]);
            while (high - low > 1e-9 * high && high > Nearest * Nearest)
            {
                (low, high) = DensityOf(field.At(top + ((low + high) / 2 * way))[0]) < density / 2
                    ? (low, (low + high) / 2)
                    : ((low + high) / 2, high);
            }

            return high;
        }

        // A jump of the phase is no carrier, and shows as a slope that depends on the step.
        double Slope(SpaceVector way) =>
            (Difference(way, 1e-5 * width), Difference(way, 2e-5 * width)) is var (fine, coarse) && Math.Abs(fine - coarse) * width < 0.01
                ? fine
                : 0;

        double Difference(SpaceVector way, double step) =>
            field.At(middle + (step * way), middle - (step * way)) is [var ahead, var behind]
                ? (ahead * Complex.Conjugate(behind)).Phase / (2 * step)
                : 0;
    }

    private static double DensityOf(Complex value) => (value * Complex.Conjugate(value)).Real;
}
