using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Finds the wells of a potential, from lines of samples through its landmarks.</summary>
internal sealed class WellSearch(Potential potential, IReadOnlyList<(double Place, double Strength)> deltas, IReadOnlyList<double> jumps)
{
    // These leave two and four decades to spare around traps with lengths from 1e-3 to 1e3.
    public const double Nearest = 1e-5;
    public const double Farthest = 1e7;

    // Lines are drawn through this many crossings of landmarks. Of the dips on them, this many of the lowest are followed to their
    // bottoms, and as many of the nearest, since those of a lattice are all alike.
    private const int MostCrossings = 27;
    private const int MostDips = 32;

    // A compass search halves its step about 35 times, and the rest lets it walk along a slanting valley.
    private const int MostMoves = 300;
    private const double LeastStep = 1e-10;

    // Differences in V below this share of it are rounding errors.
    private const double Rounding = 1e-12;

    // This many samples far away meet a lattice near its top.
    private const int FarSamples = 16;

    private static readonly double[] Ladder = [.. Landmarks.Offsets(Nearest, Farthest).Where(distance => distance > 0)];

    private readonly int _dimension = potential.Dimension;

    /// <summary>The level of V far away, in the direction where that is lowest.</summary>
    public double FarLevel() => Compass(_dimension).Min(direction =>
        potential.Probe(FarSamples, j => Ladder[^(j + 1)] * direction).Where(value => !double.IsNaN(value))
            .DefaultIfEmpty(double.PositiveInfinity).Max());

    /// <summary>The wells that lie below a level, the lowest first.</summary>
    public List<Well> Below(double level)
    {
        IEnumerable<SpaceVector> crossings = [default];
        foreach (SpaceVector unit in Units())
        {
            double[] marks = [0, .. potential.LandmarksAlong(default, unit, Farthest).Distinct()];
            crossings = [.. crossings.SelectMany(crossing => marks.Select(mark => crossing + (mark * unit)))];
        }

        List<(SpaceVector Place, double Value)> bottoms = Bottoms(crossings.OrderBy(At).Take(_dimension == 1 ? 1 : MostCrossings));
        if (_dimension > 1 && bottoms.Count > 0)
        {
            bottoms.AddRange(Bottoms([bottoms.MinBy(bottom => bottom.Value).Place]));
        }

        double noise = Rounding * bottoms.Select(bottom => Math.Abs(bottom.Value)).Where(size => size <= Math.Abs(level) || level == 0)
            .DefaultIfEmpty().Max();
        List<Well> wells = [];
        foreach ((SpaceVector place, double value) in bottoms.Where(bottom => bottom.Value < level - noise).OrderBy(bottom => bottom.Value))
        {
            if (!wells.Exists(well => Distance(well, place) < 0.5))
            {
                wells.Add(new Well(place, value, SpaceVector.From(_dimension, axis => Width(place, value, Unit(axis)))));
            }
        }

        return [.. wells.Concat(deltas.SelectMany(delta => WellsOf(delta.Place, delta.Strength, wells))).OrderBy(well => well.Bottom)];
    }

    /// <summary>The steps to a point's neighbours on a square lattice.</summary>
    public static SpaceVector[] Compass(int dimension) =>
    [
        .. Enumerable.Range(0, (int)Math.Pow(3, dimension))
            .Select(code => SpaceVector.From(dimension, axis => (code / (int)Math.Pow(3, axis) % 3) - 1))
            .Where(step => step != default),
    ];

    public static SpaceVector Unit(int axis) => SpaceVector.From(3, other => other == axis ? 1 : 0);

    private IEnumerable<SpaceVector> Units() => Enumerable.Range(0, _dimension).Select(Unit);

    private double Distance(Well well, SpaceVector place) =>
        SpaceVector.From(_dimension, axis => (place - well.Place)[axis] / well.Widths[axis]).Length();

    private double At(SpaceVector place) => Probe(1, _ => place)[0];

    private double[] Probe(int count, Func<int, SpaceVector> position) =>
        Array.ConvertAll(potential.Probe(count, position), value => double.IsFinite(value) ? value : double.MaxValue);

    /// <summary>An attractive delta is a well, and a repulsive one parts the well that it stands in.</summary>
    private IEnumerable<Well> WellsOf(double place, double strength, List<Well> wells)
    {
        var at = new SpaceVector(place);
        if (strength >= 0)
        {
            return from well in wells.Where(well => Distance(well, at) < 2).Take(1)
                   from side in Compass(1)
                   select well with { Place = at + (well.Widths.X1 * side) };
        }

        double value = Probe(2, side => new(place + (side == 0 ? -Nearest : Nearest))).Min();
        double confined = Ladder.FirstOrDefault(
            distance => (Math.Min(At(new(place - distance)), At(new(place + distance))) - value) * distance * distance >= 1, Farthest);
        return [new Well(at, value - (strength * strength / 4), new(Math.Min(confined, -2 / strength)))];
    }

    private List<(SpaceVector Place, double Value)> Bottoms(IEnumerable<SpaceVector> crossings)
    {
        (SpaceVector Place, double Value, double Step)[] dips =
            [.. crossings.SelectMany(crossing => Units().SelectMany(unit => Dips(crossing, unit))).DistinctBy(dip => dip.Place)];
        return
        [
            .. dips.OrderBy(dip => dip.Place.Length()).Take(MostDips).Union(dips.OrderBy(dip => dip.Value).Take(MostDips))
                .Select(dip => Descend(dip.Place, dip.Value, dip.Step)).Where(bottom => bottom.Place.Largest() < Farthest),
        ];
    }

    /// <summary>The local minima among the samples on a line. A flat one is given by its middle.</summary>
    private IEnumerable<(SpaceVector Place, double Value, double Step)> Dips(SpaceVector through, SpaceVector unit)
    {
        double[] places =
        [
            .. potential.LandmarksAlong(through, unit, Farthest).Concat(jumps).Append(0).Distinct()
                .SelectMany(mark => Ladder.SelectMany(distance => new[] { mark - distance, mark + distance }).Append(mark)).Order(),
        ];
        double[] values = Probe(places.Length, j => through + (places[j] * unit));
        for (int first = 1, last; first < places.Length; first = last + 1)
        {
            last = first;
            while (last + 1 < places.Length && Math.Abs(values[last + 1] - values[first]) <= Rounding * Math.Abs(values[first]))
            {
                last++;
            }

            if (last + 1 < places.Length && values[first - 1] > values[first] && values[last + 1] > values[last])
            {
                SpaceVector middle = through + ((places[first] + places[last]) / 2 * unit);
                yield return (middle, At(middle), (places[last + 1] - places[first - 1]) / 4);
            }
        }
    }

    private (SpaceVector Place, double Value) Descend(SpaceVector place, double value, double step)
    {
        (SpaceVector[] compass, double least) = (Compass(_dimension), LeastStep * step);
        for (int move = 0; move < MostMoves && step > least; move++)
        {
            double[] around = Probe(compass.Length, j => place + (step * compass[j]));
            int best = Array.IndexOf(around, around.Min());
            (place, value, step) = around[best] < value
                ? (place + (step * compass[best]), around[best], 1.5 * step)
                : (place, value, step / 2);
        }

        return (place, value);
    }

    /// <summary>The distance a at which V has risen by 1/a², or by half of all that it will, as a mean over the two sides.</summary>
    private double Width(SpaceVector place, double bottom, SpaceVector unit) => Compass(1).Average(side =>
    {
        double[] values = Probe(Ladder.Length, j => place + (side.X1 * Ladder[j] * unit));
        double half = (values.Max() - bottom) / 2;
        return Ladder.Where((distance, j) => values[j] - bottom >= Math.Min(half, 1 / (distance * distance))).FirstOrDefault(Farthest);
    });
}
