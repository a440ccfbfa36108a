namespace NlsSweep.Physics.GroundStates;

/// <summary>One axis of spectral elements. Its functions are continuous, are polynomials between edges, and vanish at its walls.</summary>
internal sealed class ElementAxis
{
    // The nodes on a wall carry no unknown. A radius has no wall at zero.
    private readonly int _skipped;
    private AxisMatrix? _stiffness;

    /// <param name="edges">The ends of the elements, in order.</param>
    /// <param name="degree">The degree of the polynomials.</param>
    /// <param name="radial">In how many dimensions the axis is a radius, or zero if it is a whole line.</param>
    public ElementAxis(double[] edges, int degree, int radial)
    {
        (Edges, Rule, Radial, _skipped) = (edges, LobattoRule.Of(degree), radial, radial == 0 ? 1 : 0);
        Count = (Elements * degree) - _skipped;
        (Nodes, Weights) = (new double[Count], new double[Count]);
        for (int element = 0; element < Elements; element++)
        {
            for (int node = 0; node <= degree; node++)
            {
                if (Index(element, node) is >= 0 and var index && index < Count)
                {
                    Nodes[index] = Place(element, node);
                    Weights[index] += Weight(element, node);
                }
            }
        }
    }

    public double[] Edges { get; }

    public LobattoRule Rule { get; }

    public int Radial { get; }

    public int Elements => Edges.Length - 1;

    public int Count { get; }

    public double[] Nodes { get; }

    /// <summary>The weights of an integral over the whole space.</summary>
    public double[] Weights { get; }

    /// <summary>The matrix of ∫ f′·g′.</summary>
    public AxisMatrix Stiffness => _stiffness ??= Assemble();

    public double Length(int element) => Edges[element + 1] - Edges[element];

    /// <summary>Which unknown a node of an element is. On a wall it is −1 or <see cref="Count"/>.</summary>
    public int Index(int element, int node) => (element * Rule.Degree) + node - _skipped;

    public double Place(int element, int node) =>
        node == Rule.Degree ? Edges[element + 1] : Edges[element] + (Length(element) * Rule.Nodes[node]);

    /// <summary>The element that holds a place, or −1 beyond the walls.</summary>
    public int ElementAt(double place)
    {
        if (!(place >= Edges[0] && place < Edges[^1]))
        {
            return -1;
        }

        int found = Edges.AsSpan().BinarySearch(place);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The share of each of an element's nodes in the value at a place.</summary>
    public void Shares(int element, double place, Span<double> shares) => Rule.Shares((place - Edges[element]) / Length(element), shares);

    /// <summary>The matrix that gives a function's values at these places.</summary>
    public AxisMatrix ValuesAt(double[] places) => new(Count, Array.ConvertAll(places, place =>
    {
        if (ElementAt(place) is not (>= 0 and var element))
        {
            return (0, []);
        }

        var shares = new double[Rule.Degree + 1];
        Shares(element, place, shares);
        return Row(element, shares);
    }));

    /// <summary>The matrix that gives one of the last two Legendre coefficients in each element.</summary>
    public AxisMatrix HighestMode(int which) =>
        new(Count, [.. Enumerable.Range(0, Elements).Select(element => Row(element, Rule.HighestModes[which]))]);

    /// <summary>The measure of an element in the whole space.</summary>
    public double Volume(int element) => Enumerable.Range(0, Rule.Degree + 1).Sum(node => Weight(element, node));

    /// <summary>The stiffness times a function on this axis alone, summed as fluxes so that short elements add no rounding error.</summary>
    public double[] Stiffen(double[] values)
    {
        var product = new double[Count];
        Span<double> local = stackalloc double[Rule.Degree + 1];
        for (int element = 0; element < Elements; element++)
        {
            int first = Index(element, 0);
            (int from, int to) = (Math.Max(0, -first), Math.Min(local.Length, Count - first));
            local.Clear();
            values.AsSpan(first + from, to - from).CopyTo(local[from..]);
            for (int node = 0; node < local.Length; node++)
            {
                (double[] slopes, double flux) = (Rule.Slopes[node], 0);
                for (int other = 0; other < local.Length; other++)
                {
                    flux += slopes[other] * (local[other] - local[node]);
                }

                flux *= Weight(element, node) / (Length(element) * Length(element));
                for (int other = from; other < to; other++)
                {
                    product[first + other] += slopes[other] * flux;
                }
            }
        }

        return product;
    }

    private double Weight(int element, int node) => Length(element) * Rule.Weights[node] * Radial switch
    {
        0 => 1,
        1 => 2,
        2 => 2 * Math.PI * Place(element, node),
        _ => 4 * Math.PI * Place(element, node) * Place(element, node),
    };

    private (int Start, double[] Entries) Row(int element, double[] entries)
    {
        int first = Index(element, 0);
        return (Math.Max(0, first), entries[Math.Max(0, -first)..Math.Min(entries.Length, Count - first)]);
    }

    private AxisMatrix Assemble()
    {
        int degree = Rule.Degree;
        var rows = new (int Start, double[] Entries)[Count];
        for (int row = 0; row < Count; row++)
        {
            (int last, int own) = Math.DivRem(row + _skipped, degree);
            int first = own == 0 && last > 0 ? last - 1 : last;
            int start = Math.Max(0, Index(first, 0));
            rows[row] = (start, new double[Math.Min(Count, Index(last, degree) + 1) - start]);
            for (int element = first; element <= last; element++)
            {
                int origin = Index(element, 0);
                for (int node = 0; node <= degree; node++)
                {
                    double flux = Weight(element, node) * Rule.Slopes[node][row - origin] / (Length(element) * Length(element));
                    for (int column = Math.Max(0, origin); column <= origin + degree && column < Count; column++)
                    {
                        rows[row].Entries[column - start] += flux * Rule.Slopes[node][column - origin];
                    }
                }
            }
        }

        return new AxisMatrix(Count, rows);
    }
}
