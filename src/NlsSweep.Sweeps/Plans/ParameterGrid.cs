namespace NlsSweep.Sweeps.Plans;

/// <summary>Every combination of some axes' values, numbered from zero with the last axis varying fastest.</summary>
internal sealed class ParameterGrid(IReadOnlyList<Axis> axes)
{
    private readonly string[] _names = [.. axes.Select(axis => axis.Name)];

    public IReadOnlyList<Axis> Axes => axes;

    public IReadOnlyList<string> Names => _names;

    public long Count { get; } = (long)SizeOf(axes);

    /// <summary>The number of combinations, in a type that cannot overflow into a small number.</summary>
    public static double SizeOf(IEnumerable<Axis> axes) => axes.Aggregate(1.0, (size, axis) => size * axis.Count);

    public double[] ValuesAt(long index)
    {
        var values = new double[axes.Count];
        for (int j = axes.Count - 1; j >= 0; j--)
        {
            (index, long position) = Math.DivRem(index, axes[j].Count);
            values[j] = axes[j][(int)position];
        }

        return values;
    }

    /// <summary>Gives formulas an axis's value by its name, and null for any other name.</summary>
    public Func<string, double?> Lookup(double[] values) => name => _names.IndexOf(name) is >= 0 and var j ? values[j] : null;

    /// <summary>The values as "a = 0.1, k = 2".</summary>
    public string Describe(double[] values) => string.Join(", ", _names.Zip(values, (name, value) => $"{name} = {value}"));
}
