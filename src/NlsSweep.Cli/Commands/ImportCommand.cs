using System.CommandLine;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Storage;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep import</c>: copies a run's folder into a cluster.</summary>
internal sealed class ImportCommand : ClusterCommand
{
    private readonly Argument<string> _folder = new("DIR") { Description = "The folder of a run, which holds its sweep.db." };

    public ImportCommand()
        : base("import", "Copy a folder's results into a cluster, whose sweeps then reuse them. The folder is only read.") => Add(_folder);

    protected override async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_folder);
        string file = ResultFolder.StoreIn(path);
        await using SweepStore folder = File.Exists(file)
            ? SweepStore.ReadFile(file)
            : throw new IOException($"'{path}' is not the folder of a run: it has no sweep.db. Name a folder such as results/NAME.");
        StoredSweep latest = await RunFolder.LatestAsync(folder);
        await CheckAsync(folder, path);

        await using SweepStore cluster = await OpenAsync(arguments);
        await new ClusterClient(cluster, Tls(arguments)).CheckAccessAsync();
        NameClaim claim = await new SweepNames(cluster).ClaimForFolderAsync(latest.Name, Owner.CurrentUser, Owner.RealPath(path));
        var import = new FolderImport(folder, cluster);
        int versions = await import.RunAsync(claim);
        Console.Out.WriteLines(
        [
            $"Imported {path} as {claim.Name}, in {Units.Count(versions, "version")}: "
                + (import.Added == default ? "nothing new." : $"{Units.Amount(import.Added)}."),
            .. Remarks(import, claim, await FindAsync(cluster, claim.Name)).Select(line => $"  {line}"),
        ]);
        return import.Damaged > 0 ? ExitCode.Incomplete : ExitCode.Success;
    }

    /// <summary>A version that cannot be read would keep everyone in the cluster from freeing anything.</summary>
    private static async Task CheckAsync(SweepStore folder, string path)
    {
        List<StoredSweep> versions = await folder.Sweeps.HistoryAsync();
        foreach ((int place, StoredSweep version) in versions.Index())
        {
            try
            {
                await new SweepKeys(folder, versions).PlanAsync(version);
            }
            catch (StoreException error)
            {
                throw new StoreException($"Version {place + 1} in {path} cannot be imported. {error.Message} Use the release that ran it.");
            }
        }
    }

    private static IEnumerable<string> Remarks(FolderImport import, NameClaim claim, StoredSweep sweep)
    {
        (bool Applies, string Words)[] remarks =
        [
            (claim.Name != claim.Asked, $"Another sweep is named {claim.Asked}. Every sweep reuses these results, whatever its name."),
            (import.Known > 0, $"The cluster had {Units.Count(import.Known, "result")} already, and keeps its own."),
            (import.Crashed > 0,
                $"{Units.Count(import.Crashed, "simulation")} had been cut short. 'nlssweep retry {claim.Name}' tries again."),
            (import.Damaged > 0, $"Left out {Units.Count(import.Damaged, "damaged result")}."),
            (import.UnreadableCheckpoints > 0,
                $"Left out {Units.Count(import.UnreadableCheckpoints, "checkpoint")} that this release cannot read."),
            (sweep.State == SweepState.Cancelled,
                $"It is unfinished, and counts as cancelled. 'nlssweep resume {claim.Name}' computes the rest."),
        ];
        return remarks.Where(remark => remark.Applies).Select(remark => remark.Words);
    }
}
