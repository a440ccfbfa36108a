namespace NlsSweep.Sweeps.Results;

/// <summary>A table that is worked out from the results, row by row.</summary>
internal sealed record SideTable(string Name, (string Name, CellType Type)[] Columns, IAsyncEnumerable<object?[]> Rows)
{
    public Task WriteCsvAsync(string path) => Csv.WriteAsync(path, Columns.Select(column => column.Name), Rows.Select(Csv.LineOf));
}
