using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Named columns of numbers, as a script or a spreadsheet of any locale saves them.</summary>
/// <remarks>Cells are parted by tabs, semicolons, commas or spaces: the first of these that the last row has outside quotes.</remarks>
internal sealed partial class DataTable
{
    private static readonly SearchValues<char> Padding = SearchValues.Create(" \t;,\"\u001A");

    private readonly Node _owner;
    private readonly char _separator;
    private readonly (int Line, string[] Cells)[] _rows;

    /// <param name="file">Its name, for messages.</param>
    /// <param name="text">Its contents.</param>
    /// <param name="owner">The value in the sweep file that names it.</param>
    /// <exception cref="MistakeException">The text is no table.</exception>
    public DataTable(string file, string text, Node owner)
    {
        (File, _owner) = (file, owner);
        (int Line, string Text)[] lines =
            [.. TextFile.Plain(text).Split('\n').Select((line, j) => (j + 1, line)).Where(one => HasCells(one.line))];
        string last = Quoted().Replace(lines.LastOrDefault(line => !IsComment(line.Text)).Text ?? "", "");
        _separator = "\t;,".FirstOrDefault(last.Contains, ' ');

        // The header is the last line before the first numbers. NumPy writes it as a comment.
        (int Line, string[] Cells)[] split = [.. lines.Select(line => (line.Line, Split(Uncommented(line.Text))))];
        int first = Enumerable.Range(0, lines.Length).FirstOrDefault(j => !IsComment(lines[j].Text) && IsData(split, j), -1);
        if (first < 1)
        {
            throw Mistake(
                first < 0 ? 1 : split[0].Line, first < 0 ? "there is no row of numbers." : "a header is missing. Name each column.");
        }

        Names = split[first - 1].Cells;
        _rows = [.. split.Where((_, j) => j >= first && !IsComment(lines[j].Text))];
        if (Names.CountBy(name => name).FirstOrDefault(name => name.Value > 1 && name.Key != "").Key is { } repeated)
        {
            throw Mistake(split[first - 1].Line, $"two columns are named '{repeated}'. Rename one.");
        }

        if (_rows.FirstOrDefault(row => row.Cells.Length > Names.Count) is (var line, { } cells))
        {
            throw Mistake(
                line, $"the row has {cells.Length} cells and the header {Names.Count}. With decimal commas, part the cells by ';'.");
        }
    }

    public string File { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Whether a column holds no number at all, as one of labels does.</summary>
    public bool IsText(string name) => !Cells(name).Any(cell => Parse(cell.Text) is not null);

    /// <exception cref="MistakeException">A cell is no number, or could be read as two different ones.</exception>
    public double[] Numbers(string name)
    {
        (int Line, string Text)[] cells = [.. Cells(name)];
        (int Line, string Text)[] withComma = [.. cells.Where(cell => cell.Text.Contains(','))];
        bool mayGroup = _separator != ';' && withComma.All(cell => Thousands().IsMatch(cell.Text));
        if (withComma is [var (line, text), ..] && (mayGroup || cells.Any(cell => cell.Text.Contains('.'))))
        {
            throw Mistake(line, $"the comma in '{text}' could mark decimals or thousands. Write the column with decimal points only.");
        }

        return Array.ConvertAll(cells, cell => Parse(cell.Text) ?? throw Mistake(
            cell.Line, cell.Text is ""
                ? $"'{name}' is empty. Fill it in, or remove the row."
                : $"'{name}' is '{cell.Text}', which is not a finite real number."));
    }

    private static bool HasCells(string line) => line.AsSpan().ContainsAnyExcept(Padding);

    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#' or '%', ..] && !SpreadsheetError().IsMatch(line);

    private static string Uncommented(string line) => IsComment(line) ? line.TrimStart(' ', '#', '%') : line;

    /// <summary>A title may hold a number too, but then a header follows it.</summary>
    private static bool IsData((int Line, string[] Cells)[] rows, int row) => rows[row].Cells.Any(IsNumber)
        && (rows[row].Cells.All(IsNumber) || row + 1 == rows.Length || (row > 0 && rows[row + 1].Cells.Any(IsNumber)));

    private static bool IsNumber(string cell) => Parse(cell) is not null;

    private static double? Parse(string cell)
    {
        string plain = cell.Replace('−', '-').Replace(',', '.').Replace('d', 'e').Replace('D', 'e');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value + 0.0 : null;
    }

    private IEnumerable<(int Line, string Text)> Cells(string name)
    {
        int column = Names.ToList().IndexOf(name);
        return _rows.Select(row => (row.Line, row.Cells.ElementAtOrDefault(column) ?? ""));
    }

    private string[] Split(string line)
    {
        // A separator inside quotes is hidden while the line is split.
        string hidden = line.Contains('"') ? Quoted().Replace(line, match => match.Value[1..^1].Replace(_separator, '\0')) : line;
        string[] cells =
            hidden.Split(_separator, StringSplitOptions.TrimEntries | (_separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : 0));
        return Array.ConvertAll(cells[..(Array.FindLastIndex(cells, cell => cell != "") + 1)], cell => cell.Replace('\0', _separator));
    }

    private MistakeException Mistake(int line, string message) => _owner.Mistake($"{File}:{line}: {message}");

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    /// <summary>A first cell such as #N/A, whose row must not pass for a comment.</summary>
    [GeneratedRegex(@"^\s*#(#{2,}|[\p{Lu}¡¿][\p{Lu}\d/.]+[!?]?)\s*([\t;,]|$)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2},\d{3}$")]
    private static partial Regex Thousands();
}
