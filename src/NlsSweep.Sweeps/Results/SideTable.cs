namespace NlsSweep.Sweeps.Results;

/// <summary>A table that is worked out from the results, row by row. A cell is a text, a double or null.</summary>
internal sealed record SideTable(string Name, (string Name, bool IsText)[] Columns, IAsyncEnumerable<object?[]> Rows)
{
    public Task WriteCsvAsync(string path) => Csv.WriteAsync(
        path,
        Columns.Select(column => column.Name),
        Rows.Select(row => Csv.Line(row.Select(cell => cell is string text ? Csv.Cell(text) : Csv.Cell((double?)cell)))));
}
