using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Formulas;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Potentials;

/// <summary>A potential's values along a line of flight and, beyond one dimension, along a bundle of lines around it.</summary>
internal sealed class Transect
{
    // Lengths are in units of the soliton's width. The line is sampled this far, which a soliton of ordinary speed takes longer to
    // cross than any run waits. Beyond that only the formula's landmarks are looked at, and those down to the narrowest feature.
    private const double Farthest = 20_000;
    private const double FarthestLandmark = 1e9;
    private const double Narrowest = 1e-4;

    // Samples around a landmark reach this share of its distance, to overlap the line's own. Near or beyond the line's end they must
    // also reach the level ground behind it.
    private const double NearLandmarkReach = 0.1;
    private const double FarLandmarkReach = 4;

    // The soliton's density at this radius is 1e-8 of its peak. The lines are half a width apart in the plane, and in space as few
    // as keep the survey about as cheap. A feature that fills most of the bundle is taken for a wall.
    private const double BundleRadius = 10;
    private const int LinesAsideInPlane = 20;
    private const int LinesAsideInSpace = 7;
    private const double WallShare = 0.7;

    // A zone has this margin, so that it holds what the potential traps. If it covers more than this share of the line on one side,
    // the potential does not level off there.
    private const double Margin = 2;
    private const double EndlessShare = 0.5;
    private const int Bisections = 32;

    // A bump of height ε takes about ε² from a soliton, so one of this share of √accuracy takes a hundredth of the accuracy. A weak
    // potential still gets a zone, down to a thousandth of its relief, unless that is negligible even at first order. In 12 runs
    // through wells and barriers at a tolerance of 1e-4, a FaintBump of 0.01 took 12% more steps and one of 10 saved under 1%, with a
    // worst error near 4e-6 throughout.
    private const double FaintBump = 0.1;
    private const double FaintShare = 1e-3;

    // Central differences over this length are good to about its square, far below the angle at which gradients count as parallel.
    private const double GradientStep = 1e-5;
    private const double ParallelAngle = 1e-4;

    // The search for a mesh starts with this many points to a width, and gives up at a spacing that would make a run a hundred
    // times larger than a free soliton's. A landmark this near the middle is sampled by the middle's own mesh.
    private const double FirstPointsPerWidth = 4;
    private const double MostPointsPerWidth = 400;
    private const int MostFirstPoints = 1 << 16;
    private const int MostPoints = 1 << 18;
    private const double NearMiddle = 0.01;

    // V is resolved as part of a field that also holds this share of ω, so that a weak potential needs fewer of its digits. The wave
    // feels V's high modes only through its own, so V needs less accuracy than it does. In 12 runs through wells and barriers at a
    // tolerance of 1e-4, any leniency from 1 to 100 gave a worst error of 4e-6, while 1000 gave 2.4e-5 and took 22% more steps.
    private const double Background = 0.1;
    private const double MeshLeniency = 10;

    // Jumps ask for their own mesh as the wave meets them. Here they count only up to this wave number.
    private const double JumpCutoff = 6;

    // In units of ω.
    private const double HighWall = 1e3;

    // Moves the mesh off a removable singularity, such as that of sin(x)/x.
    private const double Nudge = 1e-7;

    // The spacing near the lab's origin, and its growth with the distance. A bundle has 41 or 225 lines, and so is sampled coarsely.
    private static readonly double[] Fine = GrowingDistances(nearSpacing: 0.02, growth: 0.002);
    private static readonly double[] Coarse = GrowingDistances(nearSpacing: 0.15, growth: 0.015);

    private readonly Potential _potential;
    private readonly double _width;
    private readonly SpaceVector _foot;
    private readonly SpaceVector _direction;
    private readonly double[] _landmarks;
    private readonly double[] _places;
    private readonly (SpaceVector Offset, double[] Values)[] _lines;

    /// <param name="potential">The potential.</param>
    /// <param name="through">A point of the line.</param>
    /// <param name="heading">Its direction.</param>
    /// <param name="omega">The soliton's frequency.</param>
    public Transect(Potential potential, SpaceVector through, SpaceVector heading, double omega)
    {
        (_potential, _width, _direction) = (potential, 1 / Math.Sqrt(omega), heading.Unit());
        _foot = through + ((potential.LabOrigin - through).Dot(_direction) * _direction);
        _landmarks = [0, .. potential.LandmarksAlong(_foot, _direction, FarthestLandmark * _width).Distinct()];
        IEnumerable<double> sharp =
            from place in potential.SharpPlaces
            from aside in (double[])[-Narrowest, 0, Narrowest]
            select Along(new(place)) + (aside * _width);
        _places = Merged(potential.Dimension == 1 ? Fine : Coarse, _width, [.. _landmarks.SelectMany(Around), .. sharp]);
        _lines = [.. Offsets().Select(offset => (offset, potential.Probe(_places.Length, j => At(offset, _places[j]))))];
        foreach ((double place, double strength) in potential.Deltas)
        {
            // A delta shows at its own place, as high as a soliton feels it.
            _lines[0].Values[Array.BinarySearch(_places, Along(new(place)))] += strength / _width;
        }
    }

    /// <summary>V far ahead.</summary>
    public double Level => _lines[0].Values[^1];

    /// <summary>Whether V dips below both of its far levels, so that it can bind a faint wave.</summary>
    public bool HasWell => _lines.Any(
        line => line.Values.Min() < Math.Min(line.Values[0], line.Values[^1]) - (FaintShare * (line.Values.Max() - line.Values.Min())));

    /// <summary>Whether V ends far above anything that a wave of this width can climb.</summary>
    public bool RisesAtBothEnds =>
        _lines[0].Values is var values && Math.Min(values[0], values[^1]) - values.Min() > HighWall / (_width * _width);

    public double Along(SpaceVector position) => (position - _foot).Dot(_direction);

    /// <summary>Where V first differs by this much from what it is at a place, on any line within a distance of the middle one.</summary>
    public double? FirstChange(double place, double size, double radius)
    {
        int here = Array.FindIndex(_places, other => other >= place);
        return _lines
            .Where(line => here >= 0 && line.Offset.Length() <= radius)
            .Select(line => Array.FindIndex(line.Values, here, value => Math.Abs(value - line.Values[here]) > size))
            .Min(index => index < 0 ? null : (double?)_places[index]);
    }

    /// <summary>Where V differs from its far values by enough to matter.</summary>
    public Zone Zone(Accuracy accuracy)
    {
        double relief = _lines.Max(line => line.Values.Max() - line.Values.Min());
        double faint = FaintBump * Math.Sqrt(accuracy.Relative) / (_width * _width);
        faint = double.IsFinite(relief) ? Math.Min(faint, FaintShare * relief) : faint;
        faint = Math.Max(faint, FaintShare * accuracy.Relative / (_width * _width));
        (double start, double end, double radius) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        foreach ((SpaceVector offset, double[] values) in _lines)
        {
            int first = Array.FindIndex(values, value => !(Math.Abs(value - values[0]) <= faint));
            int last = Array.FindLastIndex(values, value => !(Math.Abs(value - values[^1]) <= faint));
            if (first >= 0 && last >= 0)
            {
                start = _places[Math.Max(0, first - 1)] < start ? Math.Min(start, Edge(offset, first, -1, values[0])) : start;
                end = _places[Math.Min(last + 1, values.Length - 1)] > end ? Math.Max(end, Edge(offset, last, 1, values[^1])) : end;
                radius = Math.Max(radius, offset.Largest());
            }
        }

        bool isWall = _potential.Dimension == 1 || radius > WallShare * BundleRadius * _width;
        return start > end + (Farthest * _width)
            ? new Zone(_foot, _direction, double.NegativeInfinity, double.NegativeInfinity, double.PositiveInfinity)
            : new Zone(_foot, _direction, Bound(start, -1), Bound(end, 1), isWall ? double.PositiveInfinity : radius + (Margin * _width));

        // The samples lie further apart far from the origin, and the masses by side must not depend on that.
        double Edge(SpaceVector offset, int sample, int outward, double level)
        {
            (double inside, double outside) = (_places[sample], _places[Math.Clamp(sample + outward, 0, _places.Length - 1)]);
            for (int halving = 0; halving < Bisections; halving++)
            {
                double middle = (inside + outside) / 2;
                bool isLevel = Math.Abs(_potential.Probe(1, _ => At(offset, middle))[0] - level) <= faint;
                (inside, outside) = isLevel ? (inside, middle) : (middle, outside);
            }

            return inside;
        }

        double Bound(double place, int sign) =>
            place / _places[sign < 0 ? 0 : ^1] > EndlessShare ? sign * double.PositiveInfinity : place + (sign * Margin * _width);
    }

    /// <summary>The normal of a wall: the direction of V's gradient if that is the same on every line. Otherwise null.</summary>
    public SpaceVector? WallNormal()
    {
        SpaceVector[] gradients = [.. _lines.Select(line => Gradient(At(line.Offset, _places[Steepest(line.Values)])))];
        SpaceVector steepest = gradients.MaxBy(gradient => gradient.Length());
        SpaceVector normal = steepest.Unit();
        double most = ParallelAngle * steepest.Length();
        return most > 0 && gradients.All(other => (other - (other.Dot(normal) * normal)).Length() < most) ? normal : null;
    }

    /// <summary>The widest spacing of a mesh that carries V along the line, between two places on it.</summary>
    /// <exception cref="OutcomeException">No affordable mesh does.</exception>
    public double Spacing(double from, double to, Accuracy accuracy) => _landmarks
        .Where(place => place > from && place < to && Math.Abs(place - ((from + to) / 2)) > NearMiddle * _width)
        .Select(place => SpacingAround(place, Math.Min(BundleRadius * _width, (to - from) / 2), accuracy))
        .Append(SpacingAround((from + to) / 2, (to - from) / 2, accuracy))
        .Min();

    /// <summary>The first mesh may step over a narrow feature anywhere but in its middle.</summary>
    private double SpacingAround(double middle, double reach, Accuracy accuracy)
    {
        SpaceVector offset = _lines.MaxBy(line => line.Values.Max() - line.Values.Min()).Offset;
        int points = MeshSizes.Holding(new(1, 0, reach), Math.Min(MostFirstPoints, 2 * FirstPointsPerWidth * reach / _width));
        var grid = new Grid(1, points, Math.Max(2 * reach, points * _width / FirstPointsPerWidth));
        return Sampling.Resolve(Sample, grid, accuracy.Times(MeshLeniency)).Fourier.Grid.Spacing;

        (ComplexField, double) Sample(Grid mesh, double shift)
        {
            if (mesh.Spacing < _width / MostPointsPerWidth || mesh.Points > MostPoints)
            {
                throw new OutcomeException(
                    Status.Unresolved, "the potential is too sharp for any mesh; smooth its poles and steep sides, as with tanh");
            }

            // The fade makes it periodic.
            double[] values = _potential.Probe(
                mesh.Points, j => At(offset, middle + shift + mesh.Coordinate(j) + (Nudge * _width)), JumpCutoff / _width);
            var field = new ComplexField(mesh.Points);
            for (int j = 0; j < values.Length; j++)
            {
                double fade = Regridding.Fade((shift + mesh.Coordinate(j)) / (2 * reach));
                field[j] = new(double.IsFinite(values[j]) && fade > 1e-20 ? fade * values[j] : 0, fade * Background / (_width * _width));
            }

            return (field, 0);
        }
    }

    private static double[] GrowingDistances(double nearSpacing, double growth)
    {
        List<double> ahead = [nearSpacing / Math.E];
        while (ahead[^1] < Farthest)
        {
            ahead.Add(ahead[^1] + Math.Max(nearSpacing, growth * ahead[^1]));
        }

        return [.. ahead.Select(place => -place).Reverse(), .. ahead];
    }

    /// <summary>Some ascending distances in a unit, and further places, in order and each once.</summary>
    private static double[] Merged(double[] distances, double unit, double[] further)
    {
        Array.Sort(further);
        var places = new List<double>(distances.Length + further.Length);
        for (int j = 0, k = 0; j < distances.Length || k < further.Length;)
        {
            bool isFurther = j == distances.Length || (k < further.Length && further[k] < distances[j] * unit);
            double place = isFurther ? further[k++] : distances[j++] * unit;
            if (places.Count == 0 || place != places[^1])
            {
                places.Add(place);
            }
        }

        return [.. places];
    }

    private IEnumerable<double> Around(double landmark)
    {
        double reach = Math.Abs(landmark) > Farthest * _width / FarLandmarkReach ? FarLandmarkReach : NearLandmarkReach;
        return Landmarks.Offsets(Narrowest * _width, _width + (Math.Abs(landmark) * reach)).Select(offset => landmark + offset);
    }

    private int Steepest(double[] values) =>
        Enumerable.Range(1, values.Length - 1).MaxBy(j => Math.Abs(values[j] - values[j - 1]) / (_places[j] - _places[j - 1]));

    private SpaceVector At(SpaceVector offset, double place) => _foot + offset + (place * _direction);

    private SpaceVector Gradient(SpaceVector position) => SpaceVector.From(_potential.Dimension, axis =>
    {
        SpaceVector nudge = SpaceVector.From(3, other => other == axis ? GradientStep * _width : 0);
        double[] pair = _potential.Probe(2, j => j == 0 ? position + nudge : position - nudge);
        return pair[0] - pair[1];
    });

    /// <summary>The line itself comes first.</summary>
    private IEnumerable<SpaceVector> Offsets()
    {
        SpaceVector n = _direction;
        SpaceVector across = Math.Abs(n.X3) < 0.9 ? new SpaceVector(-n.X2, n.X1).Unit() : new SpaceVector(0, -n.X3, n.X2).Unit();
        SpaceVector up =
            new((n.X2 * across.X3) - (n.X3 * across.X2), (n.X3 * across.X1) - (n.X1 * across.X3), (n.X1 * across.X2) - (n.X2 * across.X1));
        (int columns, int rows) =
            _potential.Dimension switch { 1 => (0, 0), 2 => (LinesAsideInPlane, 0), _ => (LinesAsideInSpace, LinesAsideInSpace) };
        return from j in Enumerable.Range(-columns, (2 * columns) + 1)
               from k in Enumerable.Range(-rows, (2 * rows) + 1)
               orderby Math.Abs(j) + Math.Abs(k)
               select BundleRadius * _width / Math.Max(1, columns) * ((j * across) + (k * up));
    }
}
