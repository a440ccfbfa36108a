using System.Buffers;
using System.Globalization;

namespace NlsSweep.Sweeps.Results;

/// <summary>RFC 4180 text, with numbers that read back exactly in any locale.</summary>
internal static class Csv
{
    // Some spreadsheets also split at semicolons and tabs.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    public static string Line(IEnumerable<string> cells) => string.Join(',', cells) + "\r\n";

    /// <summary>The line for cells that each have a <see cref="CellType"/>.</summary>
    public static string LineOf(object?[] cells) => Line(cells.Select(cell => cell switch
    {
        string text => Cell(text),
        long whole => whole.ToString(CultureInfo.InvariantCulture),
        _ => Cell((double?)cell),
    }));

    public static string Cell(Column column, ResultRow row) => column switch
    {
        Column.Real real => Cell(real.Cell(row)),
        Column.Whole whole when whole.Cell(row) is { } value => value.ToString(CultureInfo.InvariantCulture),
        Column.Text text when text.Cell(row) is { } value => Cell(value),
        _ => "",
    };

    public static string Cell(double? number) =>
        number is { } value && double.IsFinite(value) ? (value + 0.0).ToString("R", CultureInfo.InvariantCulture) : "";

    public static string Cell(string text)
    {
        // A spreadsheet would run a cell that starts like a formula. The apostrophe keeps it text.
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..])
        {
            text = $"'{text}";
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>Streams a header and lines to a file, which appears whole or not at all.</summary>
    public static Task WriteAsync(string path, IEnumerable<string> header, IAsyncEnumerable<string> lines) =>
        WriteAsync(path, header, async writer =>
        {
            await foreach (string line in lines)
            {
                writer.Write(line);
            }
        });

    /// <summary>The same, for a caller that writes the lines itself.</summary>
    public static Task WriteAsync(string path, IEnumerable<string> header, Func<TextWriter, Task> writeLines) =>
        WholeFile.WriteAsync(path, async file =>
        {
            await using var writer = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true);
            writer.Write(Line(header.Select(Cell)));
            await writeLines(writer);
        });
}
