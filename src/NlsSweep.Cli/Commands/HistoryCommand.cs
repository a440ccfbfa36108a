using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep history</c>: lists every stored version of a sweep.</summary>
internal sealed class HistoryCommand : StoredSweepCommand
{
    private readonly JsonOption _json = new();

    public HistoryCommand()
        : base("history", "List every stored version of a sweep. 'export --version N' writes any of them.") => Add(_json);

    protected override async Task ExecuteAsync(ParseResult arguments, SweepStore store, List<StoredSweep> versions, StoredSweep current)
    {
        List<HistoryEntry> entries = await HistoryEntry.ListAsync(store, versions, current);
        if (arguments.GetValue(_json))
        {
            JsonOption.Print(new { Versions = entries });
            return;
        }

        string[][] rows = [["version", "name", "numerics", "points", "older", "state", "updated", "change"], .. entries.Select(Cells)];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        Console.Out.WriteLines(rows.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }

    private static string[] Cells(HistoryEntry entry) =>
    [
        $"{entry.Version}{(entry.IsCurrent ? " *" : "")}",
        entry.Name,
        $"{entry.Numerics}",
        $"{entry.Done:N0}/{entry.Points:N0}",
        $"{entry.Older:N0}",
        entry.State,
        $"{entry.Updated:u}",
        entry.Change,
    ];
}
