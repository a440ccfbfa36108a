namespace NlsSweep.Sweeps.Plans;

/// <summary>Every combination of some factors' places, numbered from zero with the last factor varying fastest.</summary>
internal sealed class ParameterGrid(IReadOnlyList<Factor> factors)
{
    private readonly string[] _names = [.. factors.SelectMany(factor => factor.Axes).Select(axis => axis.Name)];
    private readonly long[] _strides =
        [.. factors.Select((_, j) => factors.Skip(j + 1).Aggregate(1L, (size, later) => size * later.Count))];

    public IReadOnlyList<Factor> Factors => factors;

    public IReadOnlyList<Axis> Axes { get; } = [.. factors.SelectMany(factor => factor.Axes)];

    public IReadOnlyList<string> Names => _names;

    public long Count { get; } = (long)SizeOf(factors);

    /// <summary>The number of combinations, in a type that cannot overflow into a small number.</summary>
    public static double SizeOf(IEnumerable<Factor> factors) => factors.Aggregate(1.0, (size, factor) => size * factor.Count);

    /// <summary>The factor that an axis belongs to, or −1 if there is no such axis.</summary>
    public int FactorOf(string axis) => factors.ToList().FindIndex(factor => factor.Axes.Any(one => one.Name == axis));

    /// <summary>How far apart the numbers of neighbours along a factor are.</summary>
    public long Stride(int factor) => _strides[factor];

    public int Place(long index, int factor) => (int)(index / _strides[factor] % factors[factor].Count);

    /// <summary>The number of the combination that has these places along the factors.</summary>
    public long IndexAt(int[] places) => places.Select((place, factor) => place * _strides[factor]).Sum();

    /// <summary>The numbers of every combination of some places along each factor, in order if those are.</summary>
    public IEnumerable<long> Combinations(Func<int, IEnumerable<int>> places) => Enumerable.Range(0, factors.Count).Aggregate(
        (IEnumerable<long>)[0], (outer, factor) =>
            outer.SelectMany(index => places(factor).Select(place => index + (place * _strides[factor]))));

    public double[] ValuesAt(long index)
    {
        var values = new double[_names.Length];
        for (int factor = 0, next = 0; factor < factors.Count; factor++)
        {
            for (int axis = 0; axis < factors[factor].Axes.Count; axis++)
            {
                values[next++] = factors[factor].Axes[axis][Place(index, factor)];
            }
        }

        return values;
    }

    /// <summary>Gives formulas an axis's value by its name, and null for any other name.</summary>
    public Func<string, double?> Lookup(double[] values) => name => _names.IndexOf(name) is >= 0 and var j ? values[j] : null;

    /// <summary>The values as "a = 0.1, k = 2".</summary>
    public string Describe(double[] values) => string.Join(", ", _names.Zip(values, (name, value) => $"{name} = {value}"));
}
