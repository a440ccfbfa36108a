using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.GroundStates;

/// <summary>A ground state ψ, as a function of the position in the lab. Any thread may use it.</summary>
internal sealed class GroundState
{
    // A compass search for the peak stops at this share of the wave's width, where ψ is flat to rounding error.
    private const double PeakPrecision = 1e-9;

    private readonly TrapSymmetry _symmetry;
    private readonly ElementAxis[] _axes;
    private readonly double[] _psi;

    // Grids are walked along their first axis, so the last line is kept. Its values are the same whichever call made it.
    private Line? _line;

    /// <param name="state">The solution.</param>
    /// <param name="omega">Its frequency.</param>
    /// <param name="accuracy">Its relative error.</param>
    public GroundState(TrialState state, double omega, double accuracy)
    {
        (_symmetry, _axes, _psi) = (state.Mesh.Trap.Symmetry, state.Mesh.Axes, state.Psi);
        (Omega, Mass) = (omega, state.Mass);
        Peak = _symmetry.Centre + Climb(state, accuracy);
    }

    /// <summary>ω, without β(0).</summary>
    public double Omega { get; }

    public double Mass { get; }

    /// <summary>Where ψ is largest.</summary>
    public SpaceVector Peak { get; }

    /// <summary>The point about which ψ is radial, if there is one.</summary>
    public SpaceVector? Centre => _symmetry.IsRadial ? _symmetry.Centre : null;

    /// <summary>ψ. It is never negative, and is exactly zero far away.</summary>
    public double At(SpaceVector x) => Math.Max(0, OnMesh(_symmetry.OnMesh(x)));

    private double OnMesh(SpaceVector y)
    {
        ElementAxis along = _axes[0];
        int element = along.ElementAt(y.X1);
        if (element < 0)
        {
            return 0;
        }

        Line? line = _line;
        if (line is null || line.Element != element || line.X2 != y.X2 || line.X3 != y.X3)
        {
            _line = line = new Line(element, y.X2, y.X3, Gather(element, y));
        }

        Span<double> shares = stackalloc double[line.Values.Length];
        along.Shares(element, y.X1, shares);
        return Sums.Dot(shares, line.Values);
    }

    /// <summary>ψ at an element's nodes along the first axis, on the line through a place.</summary>
    private double[] Gather(int element, SpaceVector y)
    {
        var values = new double[_axes[0].Rule.Degree + 1];
        Add(_axes.Length - 1, 0, 1);
        return values;

        void Add(int axis, int slab, double share)
        {
            ElementAxis along = _axes[axis];
            int own = axis == 0 ? element : along.ElementAt(y[axis]);
            if (own < 0)
            {
                return;
            }

            int first = along.Index(own, 0);
            (int from, int to) = (Math.Max(0, -first), Math.Min(values.Length, along.Count - first));
            int start = (slab * along.Count) + first;
            if (axis == 0)
            {
                for (int node = from; node < to; node++)
                {
                    values[node] += share * _psi[start + node];
                }

                return;
            }

            Span<double> shares = stackalloc double[values.Length];
            along.Shares(own, y[axis], shares);
            for (int node = from; node < to; node++)
            {
                Add(axis - 1, start + node, share * shares[node]);
            }
        }
    }

    private SpaceVector Climb(TrialState state, double accuracy)
    {
        SpaceVector place = state.Mesh.Position(state.PeakNode);
        SpaceVector[] compass = Array.ConvertAll(
            WellSearch.Compass(_axes.Length), move => SpaceVector.From(_axes.Length, axis => move[axis] * state.Moments[axis].Spread));
        for (double step = 0.1; step > PeakPrecision;)
        {
            SpaceVector best = compass.Select(move => place + (step * move)).MaxBy(OnMesh);
            (place, step) = OnMesh(best) > OnMesh(place) ? (best, step) : (place, step / 2);
        }

        // A peak on a mirror lies exactly there, however flat it is.
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            SpaceVector onMirror = place - (place[axis] * WellSearch.Unit(axis));
            place = _axes[axis].Radial > 0 && OnMesh(onMirror) > (1 - accuracy) * OnMesh(place) ? onMirror : place;
        }

        return place;
    }

    private sealed record Line(int Element, double X2, double X3, double[] Values);
}
