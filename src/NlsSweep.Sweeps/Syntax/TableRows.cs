using System.Buffers;
using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Splits the text of a table into rows and cells.</summary>
/// <remarks>Cells are parted by tabs, semicolons, commas or spaces: the first of these that the last row has outside quotes.</remarks>
internal static partial class TableRows
{
    // A line of nothing else is blank. Backticks close a table that was copied from Markdown.
    private static readonly SearchValues<char> Padding = SearchValues.Create(" \t;,\"`\u001A");

    public static (TableRow[] Rows, char Separator) Split(string text)
    {
        (int Line, string Text)[] lines =
            [.. TextFile.Plain(text).Split('\n').Select((line, j) => (j + 1, line)).Where(one => HasCells(one.line))];
        string last = Quoted().Replace(lines.LastOrDefault(line => !IsComment(line.Text)).Text ?? "", "");
        char separator = "\t;,".FirstOrDefault(last.Contains, ' ');
        return (Array.ConvertAll(lines, line => Row(line.Line, line.Text, separator)), separator);
    }

    private static bool HasCells(string line) => line.AsSpan().ContainsAnyExcept(Padding);

    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#' or '%', ..] && !SpreadsheetError().IsMatch(line);

    private static TableRow Row(int number, string line, char separator) => IsComment(line)
        ? new TableRow(number, Cells(line.TrimStart(' ', '#', '%'), separator), IsComment: true)
        : new TableRow(number, Cells(line, separator), IsComment: false);

    private static string[] Cells(string line, char separator)
    {
        // A separator inside quotes is hidden while the line is split.
        string hidden = line.Contains('"') ? Quoted().Replace(line, match => match.Value[1..^1].Replace(separator, '\0')) : line;
        string[] cells = separator == ' '
            ? TableCell.CloseUp(hidden).Split(' ', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            : hidden.Split(separator, StringSplitOptions.TrimEntries);
        return Array.ConvertAll(cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)], cell => cell.Replace('\0', separator));
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    /// <summary>A first cell such as #N/A, whose row must not pass for a comment.</summary>
    [GeneratedRegex(@"^\s*#(#{2,}|[\p{Lu}¡¿][\p{Lu}\d/.]+[!?]?)\s*([\t;,]|$)")]
    private static partial Regex SpreadsheetError();
}
