using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Dashboard;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep export</c>: writes the results that a sweep has so far.</summary>
internal sealed class ExportCommand : ClusterCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The sweep's name, or the folder of a run." };
    private readonly Option<string> _to =
        new("--to") { Description = "A .csv, .parquet, .h5 or .html file.", HelpName = "FILE", Required = true };

    private readonly Option<string> _table =
        new("--table") { Description = "'thresholds' or 'ensemble', in place of the results.", HelpName = "NAME" };

    public ExportCommand()
        : base("export", "Write a sweep's results to a file, also while it runs.")
    {
        Add(_name);
        Add(_to);
        Add(_table);
    }

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        (string name, string file) = (arguments.GetRequiredValue(_name), arguments.GetRequiredValue(_to));
        _ = Export.FormatOf(file);

        // With a database, a bare name is a sweep of the cluster, even if a folder of that name exists.
        string[] folders = HasDatabase(arguments) ? (Path.GetFileName(name) == name ? [] : [name]) : [name, Path.Combine("results", name)];
        string? local = folders.Select(ResultFolder.StoreIn).FirstOrDefault(File.Exists);
        if (local is null && folders.Length > 0)
        {
            throw new IOException(
                $"'{name}' is not the folder or the name of a run here. For a cluster's sweep, give its name and --database.");
        }

        await using SweepStore store = local is null ? await OpenAsync(arguments) : SweepStore.OpenFile(local);
        StoredSweep sweep = local is null
            ? await FindAsync(store, name)
            : (await store.Sweeps.ListAsync()).LastOrDefault() ?? throw new StoreException($"{local} holds no sweep yet.");

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        await Export.WriteAsync(store, sweep.Id, file, arguments.GetValue(_table));
        Console.Out.WriteLines(
            $"Wrote {file}" + (sweep.State == SweepState.Done ? "" : $", with the points of {sweep.Name} that are done so far"));
        return ExitCode.Success;
    }
}
