using System.Buffers;
using System.Globalization;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>The result table as RFC 4180 text, with numbers that read back exactly in any locale.</summary>
internal sealed class CsvTable(SweepPlan plan)
{
    private const string LineEnd = "\r\n";

    // Some spreadsheets also split at semicolons and tabs.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly IReadOnlyList<Column> _columns = ResultColumns.For(plan.Grid.Names, plan.Dimension);

    /// <summary>Streams the rows to a file, which appears whole or not at all.</summary>
    public async Task WriteAsync(string path, IAsyncEnumerable<ResultRow> rows)
    {
        string draft = path + ".tmp";
        try
        {
            await using (var file = new FileStream(draft, FileMode.Create, FileAccess.Write))
            await using (var writer = new StreamWriter(file, bufferSize: 1 << 16))
            {
                writer.Write(string.Join(',', _columns.Select(column => Escape(column.Name))) + LineEnd);
                await foreach (ResultRow row in rows)
                {
                    writer.Write(Line(row));
                }

                // Otherwise a power cut could keep the new name and lose the contents.
                writer.Flush();
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public string Line(ResultRow row) => string.Join(',', _columns.Select(column => Cell(column, row))) + LineEnd;

    private static string Cell(Column column, ResultRow row) => column switch
    {
        Column.Real real when real.Cell(row) is { } value && double.IsFinite(value) =>
            (value + 0.0).ToString("R", CultureInfo.InvariantCulture),
        Column.Whole whole when whole.Cell(row) is { } value => value.ToString(CultureInfo.InvariantCulture),
        Column.Text text when text.Cell(row) is { } value => Escape(value),
        _ => "",
    };

    private static string Escape(string text)
    {
        // A spreadsheet would run a cell that starts like a formula. The apostrophe keeps it text.
        if (text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..])
        {
            text = $"'{text}";
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
