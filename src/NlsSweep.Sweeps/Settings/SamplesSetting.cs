using System.Numerics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>
/// A table with a column for each coordinate, then the real part and perhaps the imaginary. Its rows may be in any order.
/// </summary>
internal sealed class SamplesSetting(string section, string name, Func<Problem, SampledWave, Problem> set) : Setting(section, name)
{
    private const int FewestPlaces = 4;

    public override Assignment Read(Node node, Scope scope)
    {
        DataTable table = scope.Files.Table(node, Name);
        IReadOnlyList<string> coordinates = Variables.Coordinates(scope.Dimension);
        double[][] places = [.. coordinates.Select(coordinate => Column(coordinate) ?? throw Mistake($"has no column '{coordinate}'"))];
        string[] others = [.. table.Names.Where(other => !coordinates.Contains(other, StringComparer.OrdinalIgnoreCase))];
        string? imaginary =
            others.FirstOrDefault(other => other.ToLowerInvariant() is "im" or "imag" or "imaginary" or [.., '_', 'i', 'm']);
        if (others.Where(other => other != imaginary && other != "" && !table.IsText(other)).ToArray() is not [{ } real])
        {
            throw Mistake($"has the value columns {Prose.And(others.DefaultIfEmpty("none"))}");
        }

        double[][] axes = Array.ConvertAll(places, column => column.Distinct().Order().ToArray());
        (double[] re, double[]? im) = (Column(real)!, imaginary is null ? null : Column(imaginary));
        var values = new Complex?[re.Length];
        bool isGrid = axes.Aggregate(1.0, (size, axis) => size * axis.Length) == re.Length;
        for (int row = 0; row < re.Length && isGrid; row++)
        {
            int cell = axes.Index().Reverse()
                .Aggregate(0, (outer, axis) => (outer * axis.Item.Length) + Array.BinarySearch(axis.Item, places[axis.Index][row]));
            values[cell] = new Complex(re[row], im?[row] ?? 0);
        }

        if (values.Contains(null) || axes.Any(axis => axis.Length < FewestPlaces))
        {
            throw node.Mistake(
                $"{table.File} needs one row for each place of a grid, with at least {FewestPlaces} places along each axis.");
        }

        Complex[] known = [.. values.OfType<Complex>()];
        double edge = Enumerable.Range(0, re.Length)
            .Where(row => axes.Index().Any(axis => places[axis.Index][row] == axis.Item[0] || places[axis.Index][row] == axis.Item[^1]))
            .Max(row => double.Hypot(re[row], im?[row] ?? 0));
        if (edge > 1e-4 * known.Max(value => value.Magnitude))
        {
            scope.Findings.Warn(
                node.Line,
                $"{table.File} ends at {edge:G2} and is zero beyond. Unless r0 fades it, that jump may leave points unresolved.");
        }

        var wave = new SampledWave(axes, known);
        return new Assignment([], (problem, _) => set(problem, wave));

        double[]? Column(string wanted) =>
            table.Names.FirstOrDefault(one => one.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } found
                ? table.Numbers(found)
                : null;

        MistakeException Mistake(string what) =>
            node.Mistake($"{table.File} {what}. Name its columns {string.Join(", ", coordinates)}, re and perhaps im.");
    }
}
