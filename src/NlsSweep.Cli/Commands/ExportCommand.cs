using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Dashboard;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep export</c>: writes the results that a sweep has so far.</summary>
internal sealed class ExportCommand : StoredSweepCommand
{
    private readonly Option<string> _to =
        new("--to") { Description = "A .nc, .csv, .parquet, .h5 or .html file.", HelpName = "FILE", Required = true };

    private readonly Option<string> _table = new("--table")
    {
        Description = "Only this table: 'results', 'solitons', 'thresholds', 'ensemble', 'trajectories' or 'fields'.",
        HelpName = "NAME",
    };

    private readonly Option<int?> _version =
        new("--version") { Description = "An earlier version, by the number that 'history' shows.", HelpName = "N" };

    public ExportCommand()
        : base("export", "Write a sweep's results to a file, also while it runs.")
    {
        Add(_to);
        Add(_table);
        Add(_version);
    }

    protected override async Task ExecuteAsync(ParseResult arguments, SweepStore store, List<StoredSweep> versions, StoredSweep current)
    {
        string file = arguments.GetRequiredValue(_to);
        _ = Export.FormatOf(file);
        StoredSweep sweep = arguments.GetValue(_version) is not { } number ? current
            : number >= 1 && number <= versions.Count ? versions[number - 1]
            : throw new FormatException(
                $"{current.Name} has no version {number}. It has {Units.Count(versions.Count, "version")}, which 'history' lists.");

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        string? notice = await Export.WriteAsync(store, sweep.Id, file, arguments.GetValue(_table));
        Console.Out.WriteLines(
            $"Wrote {file}" + (sweep.State == SweepState.Done ? "" : $", with the points of {sweep.Name} that are done so far"));
        Console.Error.WriteLines(notice is null ? [] : [notice]);
    }
}
