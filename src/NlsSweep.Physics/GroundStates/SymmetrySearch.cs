using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Finds the symmetries of a potential that its ground state must share.</summary>
/// <remarks>
/// Under a β that never focuses the ground state is unique, so it has them all. Under any other it has those about which V rises
/// outward, since rearranging a wave to fall outward then lowers its energy (Lieb and Loss, Analysis, chapters 3 and 7).
/// </remarks>
internal sealed class SymmetrySearch(
    Potential potential, IReadOnlyList<(double Place, double Strength)> deltas, IReadOnlyList<double> jumps, List<Well> wells, bool unique)
{
    // Values and places that differ by less than these shares count as the same. They cover the rounding errors of a long formula.
    private const double SameValue = 1e-13;
    private const double SamePlace = 4e-15;

    // Wells whose bottoms differ by less than this share of their kinetic energy may be each other's images.
    private const double SameDepth = 1e-6;

    // V is compared with its images at this many points for each distance from the centre, and at these distances around each landmark.
    private const int Directions = 5;
    private static readonly double[] NearLandmark = [-1e-1, -1e-3, -1e-6, 1e-6, 1e-3, 1e-1];

    private readonly int _dimension = potential.Dimension;

    public TrapSymmetry Find()
    {
        Well lowest = wells[0];
        Well[] alike = [.. wells.Where(well => well.Bottom - lowest.Bottom < SameDepth / lowest.Widths.Dot(lowest.Widths))];
        SpaceVector low = SpaceVector.From(_dimension, axis => alike.Min(well => well.Place[axis] - well.Widths[axis]));
        SpaceVector high = SpaceVector.From(_dimension, axis => alike.Max(well => well.Place[axis] + well.Widths[axis]));
        double[] breaks = [.. jumps, .. deltas.Select(delta => delta.Place)];
        SpaceVector[] centres =
        [
            breaks.Length > 0 ? new((breaks.Min() + breaks.Max()) / 2) : default,
            Balanced(0.5 * (low + high), 0.5 * (high - low)),
        ];
        TrapSymmetry best = centres.Select(About).MaxBy(symmetry => symmetry.Mirrored.Count(even => even) + (symmetry.IsRadial ? 1 : 0))!;
        return best with { Centre = SpaceVector.From(_dimension, axis => best.Mirrored[axis] ? best.Centre[axis] : lowest.Place[axis]) };
    }

    /// <summary>The nearby point with equal V at a reach to either side. A minimum itself can be found to only half the digits.</summary>
    private SpaceVector Balanced(SpaceVector guess, SpaceVector reach) => SpaceVector.From(_dimension, axis =>
    {
        (double low, double high) = (-reach[axis] / 2, reach[axis] / 2);
        while (high - low > SamePlace * reach[axis] / 16 && (low + high) / 2 is var shift && shift > low && shift < high)
        {
            double[] sides = potential.Probe(2, side => guess + ((shift + (((2 * side) - 1) * reach[axis])) * WellSearch.Unit(axis)));
            (low, high) = sides[1] == sides[0] ? (shift, shift) : sides[1] > sides[0] ? (low, shift) : (shift, high);
        }

        return guess[axis] + ((low + high) / 2);
    });

    private TrapSymmetry About(SpaceVector centre)
    {
        SpaceVector[] points = [.. Samples(centre)];
        bool[] mirrored =
        [
            .. Enumerable.Range(0, _dimension).Select(WellSearch.Unit).Select(unit => DeltasAreEven(centre.X1)
                && IsSame(centre, points, y => y - (2 * y.Dot(unit) * unit)) && (unique || Rises(centre, points, unit))),
        ];
        bool radial = _dimension > 1 && mirrored.All(even => even) && IsSame(centre, points, y => new(y.Length()));
        return new TrapSymmetry(centre, mirrored, radial);
    }

    /// <summary>Points at every distance from the centre, and near every well and landmark, measured from the centre.</summary>
    private IEnumerable<SpaceVector> Samples(SpaceVector centre)
    {
        // Multiples of these irrational numbers spread evenly over the directions, and meet no typed one.
        SpaceVector turn = new(Math.Sqrt(2), Math.Sqrt(3), Math.Sqrt(5));
        IEnumerable<SpaceVector> spread = Landmarks.Offsets(WellSearch.Nearest, WellSearch.Farthest)
            .SelectMany(distance => Enumerable.Repeat(distance, _dimension == 1 ? 1 : Directions))
            .Select((distance, j) => distance * SpaceVector.From(_dimension, axis => _dimension == 1 ? 1 : Math.Sin(j * turn[axis])));
        IEnumerable<SpaceVector> marks = [default];
        foreach (SpaceVector unit in Enumerable.Range(0, _dimension).Select(WellSearch.Unit))
        {
            double[] along = [0, .. potential.LandmarksAlong(centre, unit, WellSearch.Farthest).Distinct()];
            marks = [.. marks.SelectMany(mark => along.Select(place => mark + (place * unit)))];
        }

        marks = marks.Concat(wells.Select(well => well.Place - centre)).Concat(jumps.Select(jump => new SpaceVector(jump) - centre));
        return spread.Concat(marks.SelectMany(mark => NearLandmark.Select(share => mark + (share * wells[0].Widths))));
    }

    private bool DeltasAreEven(double centre) => deltas.All(delta =>
        Math.Abs(StrengthAt(delta.Place, centre) - StrengthAt((2 * centre) - delta.Place, centre)) <= SameValue * Math.Abs(delta.Strength)
        && (unique || (delta.Strength <= 0 && Coincide(delta.Place, centre, centre))));

    private double StrengthAt(double place, double centre) =>
        deltas.Where(delta => Coincide(delta.Place, place, centre)).Sum(delta => delta.Strength);

    private static bool Coincide(double a, double b, double centre) => Math.Abs(a - b) <= SamePlace * (Math.Abs(a) + Math.Abs(centre));

    private bool IsSame(SpaceVector centre, SpaceVector[] points, Func<SpaceVector, SpaceVector> image)
    {
        double[] values = potential.Probe(points.Length, j => centre + points[j]);
        double[] images = potential.Probe(points.Length, j => centre + image(points[j]));

        // Far from the lab's origin, rounding a position changes V by as much as this does.
        double[] moved = potential.Probe(points.Length, j =>
            centre + points[j] + (SamePlace * (centre.Length() + points[j].Length()) * points[j].Unit()));
        return !values.Where((value, j) => Math.Abs(value - images[j]) > Noise(value) + Math.Abs(moved[j] - value)).Any();
    }

    /// <summary>Whether V never falls on the way out along an axis, on the lines through the centre and through some samples.</summary>
    private bool Rises(SpaceVector centre, SpaceVector[] points, SpaceVector unit)
    {
        double[] distances = [.. points.Select(point => Math.Abs(point.Dot(unit))).Order()];
        IEnumerable<SpaceVector> feet = WellSearch.Compass(_dimension).Select(step => wells[0].Widths.Largest() * step)
            .Concat(wells.Select(well => well.Place - centre)).Append(default);
        return feet.Select(foot => centre + foot - (foot.Dot(unit) * unit)).Distinct().All(foot =>
        {
            double[] values = potential.Probe(distances.Length, j => foot + (distances[j] * unit));
            return !values.Skip(1).Where((value, j) => value < values[j] - Noise(value)).Any();
        });
    }

    private double Noise(double value) => SameValue * (Math.Abs(value) + Math.Abs(wells[0].Bottom));
}
