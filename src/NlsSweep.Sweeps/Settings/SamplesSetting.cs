using System.Numerics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A table with a row for each place of a grid, in any order, that gives the coordinates and the value there.</summary>
internal sealed class SamplesSetting(string section, string name, Func<Problem, SampledWave, Problem> set) : Setting(section, name)
{
    public override Assignment Read(Node node, Scope scope)
    {
        // A refused table is a mistake already. With a stand-in, a formula that names the samples is not reported as a second one.
        SampledWave wave = scope.Findings.Try(() => ReadWave(node, scope)) ?? StandIn(scope.Dimension);
        return new Assignment([], (problem, _) => set(problem, wave));
    }

    private static SampledWave StandIn(int dimension) =>
        new([.. Enumerable.Repeat<double[]>([-1, 1], dimension)], [.. Enumerable.Repeat(Complex.One, 1 << dimension)]);

    private SampledWave ReadWave(Node node, Scope scope)
    {
        DataTable table = scope.Files.Table(node, Name);
        bool isInLab = !HasColumns(Variables.Coordinates(scope.Dimension)) && HasColumns(Variables.LabCoordinates(scope.Dimension));
        IReadOnlyList<string> coordinates = isInLab ? Variables.LabCoordinates(scope.Dimension) : Variables.Coordinates(scope.Dimension);
        (double[][] places, Complex[] byRow) = SampleColumns.Read(table, coordinates, Warn);

        double[][] axes = Array.ConvertAll(places, column => column.Distinct().Order().ToArray());
        var values = new Complex?[byRow.Length];
        bool isGrid = axes.Aggregate(1.0, (size, axis) => size * axis.Length) == byRow.Length;
        for (int row = 0; row < byRow.Length && isGrid; row++)
        {
            int cell = axes.Index().Reverse()
                .Aggregate(0, (outer, axis) => (outer * axis.Item.Length) + Array.BinarySearch(axis.Item, places[axis.Index][row]));
            values[cell] = byRow[row];
        }

        if (values.Contains(null) || axes.Any(axis => axis.Length < SampleColumns.FewestPlaces))
        {
            throw table.Mistake(
                $"needs one row for each place of a grid, with at least {SampleColumns.FewestPlaces} places along each axis.");
        }

        Complex[] known = [.. values.OfType<Complex>()];
        double edge = Enumerable.Range(0, byRow.Length)
            .Where(row => axes.Index().Any(axis => places[axis.Index][row] == axis.Item[0] || places[axis.Index][row] == axis.Item[^1]))
            .Max(row => byRow[row].Magnitude);
        if (edge > 1e-4 * known.Max(value => value.Magnitude))
        {
            Warn($"ends at {edge:G2} and is zero beyond. Unless the formula fades it, that jump may leave points unresolved.");
        }

        return new SampledWave(axes, known) { IsInLab = isInLab };

        bool HasColumns(IReadOnlyList<string> names) => !names.Except(table.Header, StringComparer.OrdinalIgnoreCase).Any();

        void Warn(string warning) => scope.Findings.Warn(node.Line, $"{table.File} {warning}");
    }
}
