using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>A potential with its deltas, jumps and wells, in the coordinates of the meshes on which its ground state is found.</summary>
internal sealed class Trap
{
    // V on one side of a jump is extrapolated from this share of an element away, and twice that, which errs by its square.
    private const double Aside = 1e-6;

    // Places closer than this share of their size are one. Landmarks are found only to 1e-9, so they need a wider berth.
    private const double SamePlace = 1e-13;
    private const double SameLandmark = 1e-8;

    // V is cut off here, where no wave is left, so that sums of its squares stay finite.
    private const double Ceiling = 1e100;

    private readonly Potential _potential;
    private readonly double[] _jumps;
    private readonly List<double>[] _fixedEdges;

    /// <param name="potential">V.</param>
    /// <param name="deltas">Its deltas, in the lab.</param>
    /// <param name="jumps">Its jumps, in the lab.</param>
    /// <param name="unique">Whether β never focuses, so that there is at most one ground state.</param>
    /// <exception cref="OutcomeException">V has no well.</exception>
    public Trap(Potential potential, IReadOnlyList<(double Place, double Strength)> deltas, IReadOnlyList<double> jumps, bool unique)
    {
        var search = new WellSearch(potential, deltas, jumps);
        (_potential, FarLevel) = (potential, search.FarLevel());
        List<Well> wells = search.Below(FarLevel);
        if (wells.Count == 0)
        {
            throw new OutcomeException(Status.Failed, NoGroundState.NoWell);
        }

        Symmetry = new SymmetrySearch(potential, deltas, jumps, wells, unique).Find();
        Wells = [.. wells.Select(OnMesh)];
        _fixedEdges = [.. Enumerable.Range(0, Symmetry.Axes).Select(axis => Symmetry.Radial(axis) > 0 ? new List<double> { 0 } : [])];
        Deltas = [.. deltas.Select(delta => (Fix(0, new(delta.Place), 0), delta.Strength))];
        _jumps = [.. jumps.Select(jump => Fix(0, new(jump), 0))];
        for (int axis = 0; axis < Symmetry.Axes; axis++)
        {
            SpaceVector unit = WellSearch.Unit(axis);
            foreach (double mark in potential.LandmarksAlong(Symmetry.Centre, unit, WellSearch.Farthest))
            {
                Fix(axis, Symmetry.Centre + (mark * unit), SameLandmark);
            }
        }
    }

    public TrapSymmetry Symmetry { get; }

    /// <summary>The wells, the lowest first.</summary>
    public Well[] Wells { get; }

    /// <inheritdoc cref="WellSearch.FarLevel"/>
    public double FarLevel { get; }

    public (double Place, double Strength)[] Deltas { get; }

    /// <summary>The places along an axis where an element must end: deltas, jumps, and landmarks that may hide a narrow feature.</summary>
    public IReadOnlyList<double> FixedEdges(int axis) => _fixedEdges[axis];

    public bool JumpsAt(double place) => _jumps.Contains(place);

    /// <summary>V without its deltas. At a removable singularity, as of sin(x)/x, it is the value close by.</summary>
    public double[] Probe(int count, Func<int, SpaceVector> position)
    {
        double[] values = _potential.Probe(count, j => Symmetry.Centre + position(j));
        for (int j = 0; j < count; j++)
        {
            if (!(values[j] > double.NegativeInfinity))
            {
                SpaceVector place = Symmetry.Centre + position(j);
                values[j] = _potential.Probe(2, side => place + (((2 * side) - 1) * Aside * Wells[0].Widths)).Average();
            }

            values[j] = values[j] > double.NegativeInfinity
                ? Math.Min(values[j], Ceiling)
                : throw new OutcomeException(Status.Failed, "the potential is not a finite real number everywhere near its ground state");
        }

        return values;
    }

    /// <summary>The limit of V at a jump, from within the element that reaches this far from it.</summary>
    public double Beside(double jump, double reach)
    {
        double[] near = Probe(2, j => new(jump + ((j + 1) * Aside * reach)));
        return (2 * near[0]) - near[1];
    }

    private Well OnMesh(Well well) => well with
    {
        Place = Symmetry.OnMesh(well.Place),
        Widths = Symmetry.IsRadial ? new(Enumerable.Range(0, Symmetry.Dimension).Min(axis => well.Widths[axis])) : well.Widths,
    };

    /// <summary>Makes a place in the lab a fixed edge unless one is there already, and gives that edge.</summary>
    private double Fix(int axis, SpaceVector lab, double berth)
    {
        double place = Symmetry.OnMesh(lab)[axis];
        berth += SamePlace * (Math.Abs(place) + Symmetry.Centre.Length());
        int known = _fixedEdges[axis].FindIndex(edge => Math.Abs(edge - place) <= berth);
        if (known >= 0)
        {
            return _fixedEdges[axis][known];
        }

        _fixedEdges[axis].Add(place);
        return place;
    }
}
