namespace NlsSweep.Sweeps.Results;

/// <summary>A column of the result table. Its cell is null where the value does not exist.</summary>
internal abstract record Column(string Name)
{
    internal sealed record Real(string Name, Func<ResultRow, double?> Cell) : Column(Name);

    internal sealed record Whole(string Name, Func<ResultRow, long?> Cell) : Column(Name);

    internal sealed record Text(string Name, Func<ResultRow, string?> Cell) : Column(Name);
}
