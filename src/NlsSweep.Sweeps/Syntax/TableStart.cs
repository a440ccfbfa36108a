namespace NlsSweep.Sweeps.Syntax;

/// <summary>Finds the first row of values in a table. The line before it is the header, which NumPy writes as a comment.</summary>
/// <remarks>
/// Plain numbers decide first, since a title or a name such as 3/5 reads as a formula too. Rows of complex numbers and formulas are
/// then added from there upwards.
/// </remarks>
internal static class TableStart
{
    // Trying a word as a formula is slow, so only so many rows, and cells of a row, are tried.
    private const int MostTried = 200;

    /// <returns>The index of the row, or −1 if there is none.</returns>
    public static int Find(TableRow[] rows)
    {
        int first = FirstOf(rows, rows.Length, int.MaxValue, TableCell.IsPlainNumber);
        first = first >= 0 ? first : FirstOf(rows, Math.Min(rows.Length, MostTried), MostTried, TableCell.IsValue);
        if (first <= 0)
        {
            return first;
        }

        TableRow known = rows[first];
        int[] columns = [.. Enumerable.Range(0, Math.Min(known.Cells.Length, MostTried)).Where(column => TableCell.IsValue(known[column]))];
        return HasName(rows[first - 1], columns) ? first : Enumerable.Range(0, first).Reverse()
            .Where(row => !rows[row].IsComment)
            .TakeWhile(row => !HasName(rows[row], columns) && columns.Any(column => TableCell.IsValue(rows[row][column])))
            .LastOrDefault(first);
    }

    private static int FirstOf(TableRow[] rows, int mostRows, int mostCells, Func<string, bool> isNumber)
    {
        return Enumerable.Range(0, mostRows).FirstOrDefault(row => !rows[row].IsComment && IsData(row), -1);

        // A title may hold a number too, but then a header follows it.
        bool IsData(int row) => Cells(row).Any(isNumber)
            && (Cells(row).All(isNumber) || row + 1 == rows.Length || (row > 0 && Cells(row + 1).Any(isNumber)));

        IEnumerable<string> Cells(int row) => rows[row].Cells.Take(mostCells);
    }

    /// <summary>Whether a row names any of these columns. Three spellings of π may name an axis too, unless a value stands by.</summary>
    private static bool HasName(TableRow row, int[] columns) =>
        columns.Any(column => TableCell.IsName(row[column])) || columns.All(column => row[column] is "π" or "Pi" or "PI" or "");
}
