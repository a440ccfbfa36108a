namespace NlsSweep.Sweeps.Results;

/// <summary>A column of the result table. Its cell is null where the value does not exist.</summary>
internal abstract record Column(string Name)
{
    /// <summary>Whether it names or counts what is in the final state. Any change in such a column is a jump.</summary>
    public bool IsDiscrete { get; init; }

    /// <summary>The cell as a finite number, or null if it is none.</summary>
    public double? Number(ResultRow row) => this switch
    {
        Real real => real.Cell(row) is { } value && double.IsFinite(value) ? value : null,
        Whole whole => whole.Cell(row),
        _ => null,
    };

    /// <summary>The cell as a number to compare and sort by. For a category it is the place of its word.</summary>
    public double? Code(ResultRow row) => this is Category category ? category.Place(row) : Number(row);

    /// <summary>The number or the word that a <see cref="Code"/> stands for.</summary>
    public object? Decode(double? code) => this is Category category && code is { } place ? category.Words[(int)place] : code;

    /// <summary>The cell as a number, a text or null.</summary>
    public object? Value(ResultRow row) => this is Text text ? text.Cell(row) : Number(row);

    internal sealed record Real(string Name, Func<ResultRow, double?> Cell) : Column(Name);

    internal sealed record Whole(string Name, Func<ResultRow, long?> Cell) : Column(Name);

    internal record Text(string Name, Func<ResultRow, string?> Cell) : Column(Name);

    /// <summary>A text that is one of a few words, so that it can be mapped, sorted and refined by.</summary>
    internal sealed record Category(string Name, IReadOnlyList<string> Words, Func<ResultRow, int?> Place)
        : Text(Name, row => Place(row) is { } place ? Words[place] : null);
}
