using System.Text;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Writes the cells of an array or a sheet as the text that <see cref="DataTable"/> reads, up to the limit on tables.</summary>
internal sealed class TableText
{
    public const int MaxMegabytes = 24;
    public const string HowToShrink = "Use fewer rows, or split the sweep.";

    private readonly StringBuilder _text = new();
    private (int Row, int Column) _next;

    /// <summary>A word as a cell. In quotes it cannot pass for a comment, or for several cells.</summary>
    public static string Quote(string word) => $"\"{word.ReplaceLineEndings(" ").Replace('\t', ' ').Replace('"', '\'').Trim()}\"";

    public static TableFileException TooLong() => new($"would be more than {MaxMegabytes} MB as text. {HowToShrink}");

    /// <summary>Writes a cell after those before it. Rows and columns count from zero, and each row has its own line.</summary>
    /// <exception cref="TableFileException">The text is too long, or the cell is out of order.</exception>
    public void Add(int row, int column, string cell)
    {
        (int lines, int tabs) = (row - _next.Row, row == _next.Row ? column - _next.Column : column);
        if (lines < 0 || tabs < 0)
        {
            throw new TableFileException($"has cells out of order in row {row + 1}. Save it again.");
        }

        if ((long)_text.Length + lines + tabs + cell.Length >= MaxMegabytes << 20)
        {
            throw TooLong();
        }

        // The last cell of a row gets a tab too, since the last row tells the reader what parts the cells.
        _text.Append('\n', lines).Append('\t', tabs).Append(cell).Append('\t');
        _next = (row, column + 1);
    }

    public override string ToString() => _text.ToString();
}
