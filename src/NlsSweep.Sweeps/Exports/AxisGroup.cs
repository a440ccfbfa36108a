using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Axes whose values come in given combinations, sorted by the first axis, then by the second, and so on.</summary>
/// <remarks>A combination that is repeated stands for the same problem each time, so only its first occurrence is kept.</remarks>
internal sealed class AxisGroup
{
    /// <param name="names">The axes.</param>
    /// <param name="values">Each axis's value in each combination.</param>
    /// <param name="numbers">What each combination adds to the number of a point.</param>
    public AxisGroup(IReadOnlyList<string> names, double[][] values, long[] numbers)
    {
        int[] order = [.. Enumerable.Range(0, numbers.Length)];
        Array.Sort(order, (one, other) => Compare(one, other) is not 0 and var sign ? sign : one - other);
        int[] kept = [.. order.Where((combination, j) => j == 0 || Compare(order[j - 1], combination) != 0)];
        (Names, Numbers) = (names, Array.ConvertAll(kept, combination => numbers[combination]));
        Values = Array.ConvertAll(values, axis => Array.ConvertAll(kept, combination => axis[combination]));
        Sorted = Values.Length == 1 ? Values : Array.ConvertAll(Values, axis => axis.Distinct().Order().ToArray());

        int Compare(int one, int other)
        {
            int sign = 0;
            for (int axis = 0; axis < values.Length && sign == 0; axis++)
            {
                sign = values[axis][one].CompareTo(values[axis][other]);
            }

            return sign;
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>What each combination adds to the number of a point.</summary>
    public long[] Numbers { get; }

    /// <summary>Each axis's value in each combination.</summary>
    public double[][] Values { get; }

    /// <summary>Each axis's different values, in ascending order.</summary>
    public double[][] Sorted { get; }

    /// <summary>Whether it has one dimension along its combinations, in place of one for each axis.</summary>
    public bool IsListed { get; set; }

    public int Dimensions => IsListed ? 1 : Names.Count;

    public double Cells => IsListed ? Numbers.Length : Sorted.Aggregate(1.0, (cells, axis) => cells * axis.Length);

    public static AxisGroup OfFactor(ParameterGrid grid, int factor)
    {
        (IReadOnlyList<Axis> axes, IEnumerable<int> places) = (grid.Factors[factor].Axes, Enumerable.Range(0, grid.Factors[factor].Count));
        return new(
            [.. axes.Select(axis => axis.Name)],
            [.. axes.Select(axis => places.Select(place => axis[place]).ToArray())],
            [.. places.Select(place => place * grid.Stride(factor))]);
    }

    /// <summary>All the axes, at some points.</summary>
    public static AxisGroup OfPoints(ParameterGrid grid, long[] points)
    {
        double[][] values = Array.ConvertAll(points, grid.ValuesAt);
        return new(grid.Names, [.. grid.Names.Select((_, axis) => Array.ConvertAll(values, point => point[axis]))], points);
    }

    /// <summary>The cell of a combination, in the group's own dimensions.</summary>
    public long CellOf(int combination)
    {
        if (Dimensions == 1)
        {
            return combination;
        }

        long cell = 0;
        for (int axis = 0; axis < Sorted.Length; axis++)
        {
            cell = (cell * Sorted[axis].Length) + Array.BinarySearch(Sorted[axis], Values[axis][combination]);
        }

        return cell;
    }
}
