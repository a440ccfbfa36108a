using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>Which column to draw over which axes.</summary>
/// <param name="Value">The column.</param>
/// <param name="X">The first axis.</param>
/// <param name="Y">The second, or null for a line.</param>
/// <param name="At">The place along each axis at which it is held.</param>
/// <param name="Soliton">Which soliton.</param>
internal sealed record MapQuery(string Value, string X, string? Y, int[] At, int Soliton)
{
    /// <summary>The place at which each factor is held, which is zero for those that are drawn.</summary>
    /// <exception cref="FormatException">A name or a place does not exist.</exception>
    public int[] Places(RowCache rows)
    {
        ParameterGrid grid = rows.Plan.Grid;
        if (new[] { X, Y }.FirstOrDefault(name => name is not null && !grid.Names.Contains(name)) is { } unknown)
        {
            throw new FormatException($"No axis is named '{unknown}'.");
        }

        int[] places = [.. grid.Factors.Select(factor =>
            factor.Axes.Any(axis => axis.Name == X || axis.Name == Y)
                ? 0
                : At.ElementAtOrDefault(grid.Names.ToList().IndexOf(factor.Axes[0].Name)))];
        return X == Y || Soliton < 0 || Soliton >= rows.Solitons
            || places.Where((place, j) => place < 0 || place >= grid.Factors[j].Count).Any()
            ? throw new FormatException("x and y must differ, and 'at' and 'soliton' must exist.")
            : places;
    }

    public int? ErrorColumn(RowCache rows) => rows.FindColumn(ResultColumns.ErrorOf(rows.Plan.ShownShape, Value));
}
