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
        return HasName(rows[first - 1], columns) || HeadsPlainNumbers(rows[first - 1], known) ? first : Enumerable.Range(0, first).Reverse()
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

    private static bool HasName(TableRow row, int[] columns) => columns.Any(column => TableCell.IsName(row[column]));

    /// <summary>Whether each plain number has a word or nothing above it. Even Pi and nan may name an axis, but not pi or i.</summary>
    private static bool HeadsPlainNumbers(TableRow header, TableRow row)
    {
        string[] above = [.. row.Cells.Index().Where(cell => TableCell.IsPlainNumber(cell.Item)).Select(cell => header[cell.Index])];
        return above is [_, ..] && header.Cells.Length >= row.Cells.Length
            && above.All(cell => cell is not ("pi" or "i") && cell.All(char.IsLetter));
    }
}
