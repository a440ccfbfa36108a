namespace NlsSweep.Sweeps.Results;

/// <summary>A column of the result table. Its cell is null where the value does not exist.</summary>
internal abstract record Column(string Name)
{
    /// <summary>The cell as a finite number, or null if it is none.</summary>
    public double? Number(ResultRow row) => this switch
    {
        Real real => real.Cell(row) is { } value && double.IsFinite(value) ? value : null,
        Whole whole => whole.Cell(row),
        _ => null,
    };

    /// <summary>The cell as a number, a text or null.</summary>
    public object? Value(ResultRow row) => this is Text text ? text.Cell(row) : Number(row);

    internal sealed record Real(string Name, Func<ResultRow, double?> Cell) : Column(Name);

    internal sealed record Whole(string Name, Func<ResultRow, long?> Cell) : Column(Name);

    internal sealed record Text(string Name, Func<ResultRow, string?> Cell) : Column(Name);
}
