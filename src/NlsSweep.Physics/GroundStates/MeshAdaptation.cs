using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Lays out elements around wells, halves those that do not resolve a wave, and adds more where it reaches a wall.</summary>
internal static class MeshAdaptation
{
    // A wall changes the wave by about its height there. That is judged over this last share of the way to the wall.
    private const double Margin = 0.12;

    // The box grows to where an exponential tail would meet the tolerance, but by no less and no more than these shares of its reach.
    private const double LeastGrowth = 0.25;
    private const double MostGrowth = 2;

    // The error lies in the modes beyond the last two, which are about this many times smaller.
    private const double ModeDecay = 4;

    // A new edge is left out if it comes within this share of its element of an older one.
    private const double Crowded = 0.3;

    // V's last Legendre coefficients are rounding errors below this share of it.
    private const double Rounding = 1e-14;

    // The first edges, in widths of a Gaussian. With degree 8 they resolve it to 1e-4.
    private static readonly double[] FirstEdges = [0, 2.2, 5.5];

    /// <summary>A mesh that is about as fine as each of some older ones, and has elements around each of these wells.</summary>
    public static ElementMesh Around(Trap trap, IEnumerable<Well> wells, int degree, IEnumerable<ElementMesh> older) =>
        new(trap, Enumerable.Range(0, trap.Symmetry.Axes).Select(axis =>
        {
            IEnumerable<(double, double)> kept =
                from along in older.Select(mesh => mesh.Axes[axis])
                from element in Enumerable.Range(0, along.Elements)
                from edge in along.Edges[element..(element + 2)]
                select (edge, along.Length(element));
            IEnumerable<(double, double)> first =
                from well in wells
                from edge in FirstEdges.Concat(FirstEdges.Select(edge => -edge))
                select (well.Place[axis] + (edge * well.Widths[axis]), FirstEdges[1] * well.Widths[axis]);
            return Joined(trap, axis, [], [.. kept, .. first]);
        }), degree);

    /// <summary>A mesh that suits a wave better, or null if its own is good to the tolerance.</summary>
    public static ElementMesh? Improved(TrialState state, double tolerance, bool mayGrow)
    {
        ElementMesh mesh = state.Mesh;
        double[][] edges = [.. mesh.Axes.Select((along, axis) => Edges(state, axis, tolerance, mayGrow))];
        return edges.Zip(mesh.Axes).All(pair => pair.First.Length == pair.Second.Edges.Length)
            ? null
            : new ElementMesh(mesh.Trap, edges, mesh.Degree);
    }

    private static double[] Edges(TrialState state, int axis, double tolerance, bool mayGrow)
    {
        List<(double Place, double Length)> growth = mayGrow ? Growth(state, axis, tolerance) : [];

        // A wall that is about to recede takes with it the layer in which the wave falls to zero.
        IEnumerable<double> halvings = Halvings(state, axis, tolerance).Where(place => !growth.Exists(wall =>
            Math.Abs(wall.Place - place) - wall.Length < Math.Abs(place - state.Moments[axis].Mean)));
        return Joined(state.Mesh.Trap, axis, [.. state.Mesh.Axes[axis].Edges, .. halvings], growth);
    }

    private static double[] Joined(Trap trap, int axis, double[] edges, List<(double Place, double Length)> wanted)
    {
        wanted.RemoveAll(edge => edge.Place < 0 && trap.Symmetry.Radial(axis) > 0);
        double[] all = [.. edges, .. wanted.Select(edge => edge.Place)];
        (double low, double high) = (trap.Symmetry.Radial(axis) > 0 ? 0 : all.Min(), all.Max());
        List<double> joined = [.. edges.Union(trap.FixedEdges(axis).Where(edge => edge >= low && edge <= high))];
        foreach ((double place, double length) in wanted)
        {
            if (!joined.Exists(edge => Math.Abs(edge - place) < Crowded * length))
            {
                joined.Add(place);
            }
        }

        return [.. joined.Order()];
    }

    private static List<(double Place, double Length)> Growth(TrialState state, int axis, double tolerance)
    {
        ElementAxis along = state.Mesh.Axes[axis];
        (double[] peaks, double[] masses) = (PeaksAlong(state, axis), state.MassAlong(axis));
        List<(double Place, double Length)> added = [];
        foreach (double wall in along.Radial > 0 ? [along.Edges[^1]] : new[] { along.Edges[0], along.Edges[^1] })
        {
            double reach = wall - state.Moments[axis].Mean;
            int nearest = reach > 0 ? along.Count - 1 : 0;
            int[] margin = [.. Enumerable.Range(0, along.Count).Where(j => j == nearest || (wall - along.Nodes[j]) / reach < Margin)];
            double left = Math.Sqrt(Math.Max(margin.Max(j => peaks[j]), margin.Sum(j => masses[j]) / state.Mass));
            if (left > tolerance)
            {
                double length = reach * Math.Clamp(Math.Abs(Math.Log(tolerance) / Math.Log(left)) - 1, LeastGrowth, MostGrowth);
                added.Add((wall + length, Math.Abs(length)));
            }
        }

        return added;
    }

    /// <summary>The greatest density in each slice across an axis, as a share of the peak's.</summary>
    private static double[] PeaksAlong(TrialState state, int axis) => Array.ConvertAll(
        state.Mesh.OverSlices(axis, (most, node) => Math.Max(most, state.Density[node])), most => most / state.Density[state.PeakNode]);

    private static IEnumerable<double> Halvings(TrialState state, int axis, double tolerance)
    {
        ElementAxis along = state.Mesh.Axes[axis];
        double[][] errors = [WaveErrors(state, axis, 0), WaveErrors(state, axis, 1), PotentialErrors(state, axis)];
        return Enumerable.Range(0, along.Elements).Where(element => errors.Any(error => error[element] > ModeDecay * tolerance))
            .Select(element => along.Edges[element] + (along.Length(element) / 2));
    }

    /// <summary>For each element along an axis, the size of one of ψ's last two Legendre modes against its height or its norm.</summary>
    private static double[] WaveErrors(TrialState state, int axis, int which)
    {
        (ElementMesh mesh, ElementAxis along, int stride) = (state.Mesh, state.Mesh.Axes[axis], state.Mesh.Stride(axis));
        double[] modes = along.HighestMode(which).Times(state.Psi, stride);

        // The mean square of a Legendre polynomial of degree n is 1/(2n + 1).
        double[] volumes = [.. Enumerable.Range(0, along.Elements).Select(element => along.Volume(element) / (2 * mesh.Degree))];
        double[] weights = ElementMesh.Combine([.. mesh.Axes.Select(other => other == along ? volumes : other.Weights)], (a, b) => a * b);
        (var peaks, var sums) = (new double[along.Elements], new double[along.Elements]);
        for (int j = 0; j < modes.Length; j++)
        {
            int element = j / stride % along.Elements;
            peaks[element] = Math.Max(peaks[element], Math.Abs(modes[j]));
            sums[element] += weights[j] * modes[j] * modes[j];
        }

        return [.. peaks.Zip(sums, (peak, sum) => Math.Max(peak / state.Height, Math.Sqrt(sum / state.Mass)))];
    }

    /// <summary>
    /// For each element on the line through the peak, the error that V's last Legendre modes may cause. A narrow feature of V at an
    /// edge acts there as a delta of the wrong strength, and the kink that it gives ψ does not show in ψ's own modes.
    /// </summary>
    private static double[] PotentialErrors(TrialState state, int axis)
    {
        (Trap trap, ElementAxis along, int degree) = (state.Mesh.Trap, state.Mesh.Axes[axis], state.Mesh.Degree);
        (SpaceVector peak, double[] peaks) = (state.Mesh.Position(state.PeakNode), PeaksAlong(state, axis));
        double[] values = trap.Probe(
            along.Elements * (degree + 1),
            j => peak + ((along.Place(j / (degree + 1), j % (degree + 1)) - peak[axis]) * WellSearch.Unit(axis)));
        double reach = 1 / Math.Sqrt(state.Kinetic + Math.Abs(state.Mean(state.Response)));
        var errors = new double[along.Elements];
        for (int element = 0; element < along.Elements; element++)
        {
            double[] local = values[(element * (degree + 1))..((element + 1) * (degree + 1))];
            (double left, double right, double length) = (along.Edges[element], along.Edges[element + 1], along.Length(element));
            local[0] = trap.JumpsAt(left) ? trap.Beside(left, length) : local[0];
            local[^1] = trap.JumpsAt(right) ? trap.Beside(right, -length) : local[^1];
            int first = along.Index(element, 0);
            double height = Math.Sqrt(peaks[Math.Max(0, first)..Math.Min(along.Count, first + degree + 1)].Max());
            double noise = Rounding * (local.Max(Math.Abs) + ((local.Max() - local.Min()) * trap.Symmetry.Centre.Length() / length));
            double mode = along.Rule.HighestModes.Max(row => Math.Abs(Sums.Dot(row, local))) - noise;

            // Near the centre of a radial mesh, an element has little volume.
            mode *= along.Radial > 1 ? Math.Pow(Math.Min(1, right / reach), along.Radial - 1) : 1;

            // Under a high barrier, a kink reaches no further than the wave's decay length.
            errors[element] = mode * height * length / degree / Math.Max(1 / reach, Math.Sqrt(Math.Max(0, local.Min() + state.Omega)));
        }

        return errors;
    }
}
