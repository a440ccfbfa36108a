using System.Collections.Concurrent;

namespace NlsSweep.Physics.GroundStates;

/// <summary>The Gauss–Lobatto nodes on [0, 1], and the polynomials of one degree that are given by their values there.</summary>
internal sealed class LobattoRule
{
    // From Chebyshev's nodes the iteration reaches rounding error in about five steps.
    private const int NewtonSteps = 12;

    private static readonly ConcurrentDictionary<int, LobattoRule> Rules = new();

    // The Legendre polynomial of the rule's degree at each node. Its reciprocal is the node's barycentric weight.
    private readonly double[] _top;

    private LobattoRule(int degree)
    {
        Degree = degree;
        double[] roots = [.. Enumerable.Range(0, degree + 1).Select(node => -Math.Cos(Math.PI * node / degree))];
        for (int step = 0; step < NewtonSteps; step++)
        {
            roots = [.. roots.Select(x => x - ((x - (Legendre(degree - 1, x) / Legendre(degree, x))) / (degree + 1)))];
        }

        _top = [.. roots.Select(x => Legendre(degree, x))];
        Nodes = [.. roots.Select(x => (x + 1) / 2)];
        Weights = [.. _top.Select(top => 1 / (degree * (degree + 1) * top * top))];
        Slopes = new double[degree + 1][];
        for (int row = 0; row <= degree; row++)
        {
            Slopes[row] = [.. Nodes.Select((node, column) => column == row ? 0 : _top[row] / (_top[column] * (Nodes[row] - node)))];
            Slopes[row][row] = -Slopes[row].Sum();
        }

        HighestModes =
        [
            [.. roots.Select((x, node) => ((2 * degree) - 1) * Weights[node] * Legendre(degree - 1, x))],
            [.. _top.Select((top, node) => degree * Weights[node] * top)],
        ];
    }

    public int Degree { get; }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>The matrix that turns values at the nodes into derivatives there.</summary>
    public double[][] Slopes { get; }

    /// <summary>The rows that turn values at the nodes into the last two Legendre coefficients.</summary>
    public double[][] HighestModes { get; }

    public static LobattoRule Of(int degree) => Rules.GetOrAdd(degree, static degree => new LobattoRule(degree));

    /// <summary>The share of each node in the value at a place, by the barycentric formula.</summary>
    public void Shares(double place, Span<double> shares)
    {
        double sum = 0;
        for (int node = 0; node <= Degree; node++)
        {
            shares[node] = 1 / (_top[node] * (place - Nodes[node]));
            if (double.IsInfinity(shares[node]))
            {
                shares.Clear();
                shares[node] = 1;
                return;
            }

            sum += shares[node];
        }

        double scale = 1 / sum;
        for (int node = 0; node <= Degree; node++)
        {
            shares[node] *= scale;
        }
    }

    private static double Legendre(int degree, double x)
    {
        (double last, double value) = (1, x);
        for (int n = 2; n <= degree; n++)
        {
            (last, value) = (value, ((((2 * n) - 1) * x * value) - ((n - 1) * last)) / n);
        }

        return value;
    }
}
