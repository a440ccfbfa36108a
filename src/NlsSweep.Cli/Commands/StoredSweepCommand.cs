using System.CommandLine;
using NlsSweep.Cli.Terminal;
using NlsSweep.Storage;

namespace NlsSweep.Cli.Commands;

/// <summary>A command that reads one sweep, from a run's folder or from a cluster's database.</summary>
internal abstract class StoredSweepCommand : ClusterCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "The sweep's name, or the folder of a run." };

    protected StoredSweepCommand(string name, string description)
        : base(name, description) => Add(_name);

    protected sealed override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        string name = arguments.GetRequiredValue(_name);
        string? local = RunFolder.FindStore(name, HasDatabase(arguments));
        await using SweepStore store = local is null ? await OpenAsync(arguments) : SweepStore.ReadFile(local);
        StoredSweep current = local is null ? await FindAsync(store, name) : await RunFolder.LatestAsync(store);

        // A folder's history is all that has been run in it, even if the file was renamed on the way.
        List<StoredSweep> versions = (await store.Sweeps.HistoryAsync()).FindAll(sweep => local is not null || sweep.Name == name);
        await ExecuteAsync(arguments, store, versions, current);
        await store.RequireUndeletedAsync(current);
        return ExitCode.Success;
    }

    /// <param name="arguments">The command line.</param>
    /// <param name="store">The store.</param>
    /// <param name="versions">The sweep's versions, oldest first. Users number them from 1.</param>
    /// <param name="current">The one that was last run or submitted.</param>
    protected abstract Task ExecuteAsync(ParseResult arguments, SweepStore store, List<StoredSweep> versions, StoredSweep current);
}
