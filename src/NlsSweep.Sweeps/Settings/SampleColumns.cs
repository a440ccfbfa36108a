using System.Numerics;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>Tells which columns of a table of samples are the coordinates and which the values, by their names or their order.</summary>
/// <param name="Places">Each coordinate, row by row.</param>
/// <param name="Values">The value in each row.</param>
internal sealed record SampleColumns(double[][] Places, Complex[] Values)
{
    /// <summary>A cubic needs so many along each axis.</summary>
    public const int FewestPlaces = 4;

    /// <param name="table">The table.</param>
    /// <param name="coordinates">The names of its coordinates, in their order.</param>
    /// <param name="warn">Takes a warning, which goes on from the table's name.</param>
    /// <exception cref="MistakeException">The columns' meaning is not plain, or a cell is no number.</exception>
    public static SampleColumns Read(DataTable table, IReadOnlyList<string> coordinates, Action<string> warn) =>
        HasNames(table) ? ByName(table, coordinates, warn) : ByOrder(table, coordinates);

    /// <summary>The line above the values is only a title if it neither has a cell for each column nor names any coordinate.</summary>
    private static bool HasNames(DataTable table) => table.Header.Count == table.Width || table.Header.Intersect(
        Enumerable.Range(1, 3).SelectMany(dimension => Variables.Coordinates(dimension).Concat(Variables.LabCoordinates(dimension))),
        StringComparer.OrdinalIgnoreCase).Any();

    private static SampleColumns ByName(DataTable table, IReadOnlyList<string> coordinates, Action<string> warn)
    {
        TableColumn[] columns = table.NamedColumns();
        double[][] places = [.. coordinates.Select(coordinate =>
            Array.Find(columns, column => column.Name.Equals(coordinate, StringComparison.OrdinalIgnoreCase))?.RealNumbers()
                ?? throw Unclear(table, coordinates, $"has no column '{coordinate}'"))];
        TableColumn[] others =
            [.. columns.Where(column => column.Name != "" && !coordinates.Contains(column.Name, StringComparer.OrdinalIgnoreCase))];
        TableColumn? imaginary =
            Array.Find(others, other => other.Name.ToLowerInvariant() is "im" or "imag" or "imaginary" or [.., '_', 'i', 'm']);

        // Labels such as 1-2 read as formulas too, so a column with plain numbers goes before one without.
        TableColumn[] plain = [.. others.Where(other => other != imaginary && other.HasPlainNumbers)];
        TableColumn[] written = [.. others.Except(plain).Where(other => other != imaginary && other.HasValues)];
        if (plain is [var chosen] && written is [_, ..])
        {
            warn($"has its values under '{chosen.Name}', so {Prose.And(written.Select(column => column.Name))} is left out.");
        }

        return (plain is [] ? written : plain) switch
        {
            [var real] => new(places, Join(real, imaginary)),
            [] when imaginary is not null => new(places, [.. imaginary.RealNumbers().Select(part => new Complex(0, part))]),
            [] when others is [var only] => new(places, only.ComplexNumbers()),
            [] => throw Unclear(table, coordinates, "has no column of values"),
            var several => throw Unclear(table, coordinates, $"has the value columns {Prose.And(several.Select(column => column.Name))}"),
        };
    }

    /// <summary>Without a header the coordinates come first, and then the value, or its real and imaginary parts.</summary>
    private static SampleColumns ByOrder(DataTable table, IReadOnlyList<string> coordinates)
    {
        // So few rows can be no grid. They are the quantities themselves, as numpy.savetxt(file, (y, u)) writes them.
        int dimension = coordinates.Count;
        bool isTurned = table.Height > dimension && table.Height <= dimension + 2 && table.Height < Math.Pow(FewestPlaces, dimension)
            && table.Width >= Math.Pow(FewestPlaces, dimension);
        IEnumerable<TableColumn> found = isTurned ? table.RowsAsColumns() : table.UnnamedColumns();
        TableColumn[] columns = [.. found.Take(dimension + 3)];
        if (columns.Length - dimension is not (1 or 2))
        {
            string count = columns is [_] ? "only one column" : $"{found.Count()} columns";
            throw table.Mistake(
                $"has no header and {count}, so its meaning is not plain. Give it the columns {string.Join(", ", coordinates)} "
                    + "and then the value, or re and im.");
        }

        double[][] places = [.. coordinates.Select((coordinate, j) => columns[j].Named(coordinate).RealNumbers())];
        Complex[] values = columns[dimension..] is [var real, var imaginary]
            ? Join(real.Named("re"), imaginary.Named("im"))
            : columns[dimension].Named("value").ComplexNumbers();
        if (places is [var line] && !IsMonotonic(line))
        {
            throw Unclear(table, coordinates, $"has no header, and its first column is not in order as {coordinates[0]} would be");
        }

        bool mayCountRows = places is [[0 or 1, ..] numbers] && numbers.Index().All(one => one.Item == numbers[0] + one.Index)
            && columns.Length == 3 && IsMonotonic([.. values.Select(value => value.Real)]);
        return mayCountRows
            ? throw Unclear(table, coordinates, $"has no header, and its first column could be {coordinates[0]} or the rows' numbers")
            : new(places, values);
    }

    private static Complex[] Join(TableColumn real, TableColumn? imaginary) =>
        imaginary is null ? real.ComplexNumbers() : [.. real.RealNumbers().Zip(imaginary.RealNumbers(), (re, im) => new Complex(re, im))];

    private static bool IsMonotonic(double[] numbers) =>
        numbers.Zip(numbers.Skip(1), (one, next) => next.CompareTo(one)).Distinct().ToArray() is [] or [not 0];

    private static MistakeException Unclear(DataTable table, IReadOnlyList<string> coordinates, string what) =>
        table.Mistake($"{what}. Name its columns {string.Join(", ", coordinates)}, re and perhaps im.");
}
