using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Turns the sheets of a workbook into text, with a line for each row. A formula gives the value that was saved with it.</summary>
internal sealed partial class SheetReader(WorkbookPart book)
{
    private const int MaxWords = 1 << 20;

    private readonly List<string> _words = SharedWords(book);
    private readonly HashSet<int> _dateStyles = DateStyles(book);

    /// <exception cref="TableFileException">The sheet is too large.</exception>
    public string ToText(WorksheetPart sheet)
    {
        var text = new TableText();
        var value = new StringBuilder();
        (int row, int column) = (-1, -1);
        (PartElement? cell, string? formula) = (null, null);
        foreach (PartElement element in PartElement.In(sheet))
        {
            if (element.Type == typeof(Row))
            {
                WriteCell();
                (row, column) = (element["r"] is { } number ? Whole(number) - 1 : row + 1, -1);
            }
            else if (element.Type == typeof(Cell))
            {
                WriteCell();
                (cell, column) = (element, element["r"] is { } reference ? ColumnOf(reference) : column + 1);
            }
            else if (element.Type == typeof(CellFormula))
            {
                formula = element.Text;
            }
            else if (element.Type == typeof(CellValue) || IsWording(element))
            {
                value.Append(element.Text);
            }
        }

        WriteCell();
        return text.ToString();

        void WriteCell()
        {
            if (cell is not null && value.Length > 0)
            {
                text.Add(row, column, Shown(cell, value.ToString()));
            }
            else if (cell is not null && formula is not null && cell["t"] != "str")
            {
                // A script may write a formula that no spreadsheet program has yet worked out.
                text.Add(row, column, TableText.Quote($"={formula}"));
            }

            (cell, formula, value.Length) = (null, null, 0);
        }
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (column, letter) => checked((26 * column) + letter - 'A' + 1)) - 1;

    /// <summary>Whether this is text that a cell shows, and not a guide to its pronunciation.</summary>
    private static bool IsWording(PartElement element) => element.Type == typeof(Text) && element.Parent?.Type != typeof(PhoneticRun);

    /// <summary>The texts that cells refer to by number. One with several fonts is stored in pieces.</summary>
    private static List<string> SharedWords(WorkbookPart book)
    {
        List<string> words = [];
        var word = new StringBuilder();
        foreach (PartElement element in PartElement.In(book.SharedStringTablePart))
        {
            if (element.Type == typeof(SharedStringItem))
            {
                words.Add(words.Count < MaxWords ? word.ToString() : throw TableText.TooLong());
                word.Clear();
            }
            else if (IsWording(element))
            {
                word.Append(element.Text);
            }
        }

        // Each was added when the next began.
        return [.. words.Append(word.ToString()).Skip(1)];
    }

    /// <summary>A spreadsheet takes a typed 1/2 for a date, and stores a count of days that only the cell's style gives away.</summary>
    private static HashSet<int> DateStyles(WorkbookPart book)
    {
        // The formats of dates and times that ECMA-376 builds in, in part 1, section 18.8.30.
        HashSet<int> formats =
            [.. Enumerable.Range(14, 9), .. Enumerable.Range(27, 10), .. Enumerable.Range(45, 3), .. Enumerable.Range(50, 9)];
        (HashSet<int> styles, int style) = ([], 0);
        foreach (PartElement element in PartElement.In(book.WorkbookStylesPart))
        {
            if (element.Parent?.Type == typeof(NumberingFormats))
            {
                bool isDate = Literal().Replace(element["formatCode"] ?? "", "").Any("dmyhsDMYHS".Contains);
                int format = Whole(element["numFmtId"] ?? "0");
                _ = isDate ? formats.Add(format) : formats.Remove(format);
            }
            else if (element.Parent?.Type == typeof(CellFormats))
            {
                styles.UnionWith(formats.Contains(Whole(element["numFmtId"] ?? "0")) ? [style] : []);
                style++;
            }
        }

        return styles;
    }

    private string Shown(PartElement cell, string value) => cell["t"] switch
    {
        null or "n" when !_dateStyles.Contains(Whole(cell["s"] ?? "0")) => value.Trim(),
        null or "n" or "d" => TableText.Quote(TableCell.Date),
        "s" => TableText.Quote(_words[Whole(value)]),
        "b" => value == "0" ? "FALSE" : "TRUE",
        _ => TableText.Quote(value),
    };

    /// <summary>The parts of a number format that are shown as they are, or choose a colour or a locale.</summary>
    [GeneratedRegex(@"""[^""]*""|\[[^][]*\]|[\\_*].")]
    private static partial Regex Literal();
}
