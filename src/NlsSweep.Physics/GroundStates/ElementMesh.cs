using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.GroundStates;

/// <summary>The product of one to three axes of spectral elements, with V at its nodes. Axis 0 varies fastest.</summary>
internal sealed class ElementMesh
{
    // A banded solve, an axis's dense eigenvectors and a score of arrays take about a second or a few hundred megabytes at these sizes.
    private const int MostOnOneAxis = 30_000;
    private const int MostOnEachOfSeveral = 700;
    private const int MostNodes = 2_500_000;

    private double[]? _weights;
    private double[]? _potential;

    public ElementMesh(Trap trap, IEnumerable<double[]> edges, int degree)
    {
        Trap = trap;
        Axes = [.. edges.Select((along, axis) => new ElementAxis(along, degree, trap.Symmetry.Radial(axis)))];
        if (Axes.Max(axis => axis.Count) > (Axes.Length == 1 ? MostOnOneAxis : MostOnEachOfSeveral)
            || Axes.Aggregate(1L, (size, axis) => size * axis.Count) > MostNodes)
        {
            throw new OutcomeException(Status.Unresolved, "the ground state needs too fine a mesh in too large a box");
        }

        Size = Stride(Axes.Length);
    }

    public Trap Trap { get; }

    public ElementAxis[] Axes { get; }

    public int Size { get; }

    public int Degree => Axes[0].Rule.Degree;

    /// <summary>The weights of an integral over the whole space.</summary>
    public double[] Weights => _weights ??= Combine([.. Axes.Select(axis => axis.Weights)], (a, b) => a * b);

    /// <summary>V at each node. A delta adds its strength over the node's weight, and a jump has the weighted mean of its sides.</summary>
    public double[] Potential => _potential ??= Sample();

    /// <summary>For each node, the combination of one value from each axis.</summary>
    public static double[] Combine(double[][] alongAxes, Func<double, double, double> combine) => alongAxes.Aggregate((lower, next) =>
    {
        var values = new double[lower.Length * next.Length];
        for (int slab = 0; slab < next.Length; slab++)
        {
            for (int node = 0; node < lower.Length; node++)
            {
                values[(slab * lower.Length) + node] = combine(lower[node], next[slab]);
            }
        }

        return values;
    });

    public int Stride(int axis) => axis == 0 ? 1 : Axes[axis - 1].Count * Stride(axis - 1);

    public SpaceVector Position(int node)
    {
        Span<double> position = stackalloc double[Axes.Length];
        for (int axis = 0; axis < Axes.Length; axis++)
        {
            (node, int index) = Math.DivRem(node, Axes[axis].Count);
            position[axis] = Axes[axis].Nodes[index];
        }

        return SpaceVector.From(position);
    }

    public double[] Map(Func<int, double> value)
    {
        var values = new double[Size];
        for (int node = 0; node < values.Length; node++)
        {
            values[node] = value(node);
        }

        return values;
    }

    /// <summary>∫ f·g over the whole space.</summary>
    public double Inner(double[] f, double[] g)
    {
        (double[] weights, double sum) = (Weights, 0);
        for (int node = 0; node < weights.Length; node++)
        {
            sum += weights[node] * f[node] * g[node];
        }

        return sum;
    }

    /// <summary>Gathers a value over each slice across an axis, starting from zero.</summary>
    public double[] OverSlices(int axis, Func<double, int, double> gather)
    {
        (var slices, int stride) = (new double[Axes[axis].Count], Stride(axis));
        for (int start = 0; start < Size; start += stride)
        {
            ref double slice = ref slices[start / stride % slices.Length];
            for (int node = start; node < start + stride; node++)
            {
                slice = gather(slice, node);
            }
        }

        return slices;
    }

    /// <summary>−Δ of a function, times the weights.</summary>
    public double[] Stiffen(double[] values)
    {
        if (Axes is [var only])
        {
            return only.Stiffen(values);
        }

        (var sum, double[] weights) = (new double[Size], Weights);
        for (int axis = 0; axis < Axes.Length; axis++)
        {
            (int stride, double[] own) = (Stride(axis), Axes[axis].Weights);
            double[] part = Axes[axis].Stiffness.Times(values, stride);
            for (int node = 0; node < sum.Length;)
            {
                foreach (double weight in own)
                {
                    for (int end = node + stride; node < end; node++)
                    {
                        sum[node] += part[node] * weights[node] / weight;
                    }
                }
            }
        }

        return sum;
    }

    /// <summary>A function on another mesh, carried over to this one.</summary>
    public double[] Take(ElementMesh other, double[] values)
    {
        for (int axis = 0; axis < Axes.Length; axis++)
        {
            values = other.Axes[axis].ValuesAt(Axes[axis].Nodes).Times(values, Stride(axis));
        }

        return values;
    }

    private double[] Sample()
    {
        double[] values = Trap.Probe(Size, Position);
        ElementAxis line = Axes[0];
        for (int element = 1; element < line.Elements; element++)
        {
            if (Trap.JumpsAt(line.Edges[element]))
            {
                (double left, double right) = (line.Length(element - 1), line.Length(element));
                values[line.Index(element, 0)] =
                    ((left * Trap.Beside(line.Edges[element], -left)) + (right * Trap.Beside(line.Edges[element], right))) / (left + right);
            }
        }

        foreach ((double place, double strength) in Trap.Deltas)
        {
            if (Array.IndexOf(line.Nodes, place) is >= 0 and var node)
            {
                values[node] += strength / line.Weights[node];
            }
        }

        return values;
    }
}
