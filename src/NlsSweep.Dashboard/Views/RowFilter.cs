using System.Globalization;
using System.Text.RegularExpressions;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>Reads the table's filter: terms parted by commas, all of which a row must meet.</summary>
internal static partial class RowFilter
{
    /// <exception cref="FormatException">A term names a column or a word that does not exist.</exception>
    public static Func<RowCache.Row, bool> Read(RowCache cache, string? filter)
    {
        string[] terms = (filter ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Func<RowCache.Row, bool>[] conditions =
            Array.ConvertAll(terms, term => NumberCondition(cache, term) ?? WordCondition(cache, term) ?? TextCondition(cache, term));
        return row => Array.TrueForAll(conditions, passes => passes(row));
    }

    /// <summary>A comparison such as "omega_inf > 1.2".</summary>
    private static Func<RowCache.Row, bool>? NumberCondition(RowCache cache, string term)
    {
        if (Comparison().Match(term) is not { Success: true, Groups: [_, var name, var relation, var bound] })
        {
            return null;
        }

        int column = cache.RequireColumn(name.Value);
        double number = cache.Columns[column] is Column.Category category
            ? throw NoSuchWord(category)
            : double.Parse(bound.Value, CultureInfo.InvariantCulture);
        return relation.Value switch
        {
            "<" => row => row.Cells[column] < number,
            "<=" => row => row.Cells[column] <= number,
            ">" => row => row.Cells[column] > number,
            ">=" => row => row.Cells[column] >= number,
            _ => row => row.Cells[column] == number,
        };
    }

    /// <summary>A category and one of its words, such as "fate = trapped".</summary>
    private static Func<RowCache.Row, bool>? WordCondition(RowCache cache, string term)
    {
        if (Equality().Match(term) is not { Success: true, Groups: [_, var name, var word] }
            || cache.FindColumn(name.Value) is not { } column
            || cache.Columns[column] is not Column.Category category)
        {
            return null;
        }

        return category.Words.Contains(word.Value) ? row => word.Value.Equals(category.Decode(row[column])) : throw NoSuchWord(category);
    }

    /// <summary>A status, a fate, or text to find in the reason.</summary>
    private static Func<RowCache.Row, bool> TextCondition(RowCache cache, string term)
    {
        int fate = cache.RequireColumn(cache.Plan.Shape.FreeName(ResultColumns.Fate));
        return row => row.Status.Word == term
            || term.Equals(cache.Columns[fate].Decode(row[fate]))
            || row.Reason?.Contains(term, StringComparison.OrdinalIgnoreCase) == true;
    }

    private static FormatException NoSuchWord(Column.Category category) =>
        new($"'{category.Name}' is one of {string.Join(", ", category.Words)}.");

    [GeneratedRegex(@"^(\w+)\s*(<=|>=|<|>|==?)\s*([-+]?[0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?)$")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"^(\w+)\s*==?\s*(\w+)$")]
    private static partial Regex Equality();
}
