using NlsSweep.Cluster.Coordination;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Cli.Commands;

/// <summary>One version of a sweep as scripts see it. They depend on these names, so add to them but never change them.</summary>
/// <param name="Version">Its number, from 1.</param>
/// <param name="IsCurrent">Whether it is the one that was last run or submitted.</param>
/// <param name="Name">Its name.</param>
/// <param name="Numerics">The version of the numerics that computes it.</param>
/// <param name="Points">Its size.</param>
/// <param name="Done">The points that had a result when its progress was last saved.</param>
/// <param name="Older">Those among them whose results are of older numerics.</param>
/// <param name="State">As in <see cref="SweepStatus"/>, or replaced if a later version cut it short.</param>
/// <param name="Updated">When its progress was last saved.</param>
/// <param name="Change">What sets it apart from the version before.</param>
/// <param name="SweepFile">The text of its file.</param>
internal sealed record HistoryEntry(
    int Version,
    bool IsCurrent,
    string Name,
    int Numerics,
    long Points,
    long Done,
    long Older,
    string State,
    DateTime? Updated,
    string Change,
    string SweepFile)
{
    public static async Task<List<HistoryEntry>> ListAsync(SweepStore store, List<StoredSweep> versions, StoredSweep current)
    {
        List<HistoryEntry> entries = [];
        (StoredSweep Sweep, SweepSource Source)? before = null;
        foreach (StoredSweep sweep in versions)
        {
            (SweepSource source, var status) = (await store.Sweeps.SourceAsync(sweep.Id), SweepStatus.Of(sweep, hasSilos: false));
            bool isCurrent = sweep.Id == current.Id;
            entries.Add(new HistoryEntry(
                entries.Count + 1,
                isCurrent,
                sweep.Name,
                sweep.Numerics,
                status.Points,
                status.Done,
                status.Older,
                sweep.State == SweepState.Cancelled && !isCurrent ? "replaced" : status.State,
                status.Updated,
                before is { } earlier ? Describe(earlier.Sweep, earlier.Source, sweep, source) : "first",
                source.Text));
            before = (sweep, source);
        }

        return entries;
    }

    /// <summary>What sets a version apart from an earlier one.</summary>
    public static string Describe(StoredSweep earlier, SweepSource earlierSource, StoredSweep sweep, SweepSource source)
    {
        (bool Applies, string Words)[] changes =
        [
            (sweep.Name != earlier.Name, "renamed"),
            (source.Text != earlierSource.Text, "file edited"),
            (source.Tables != earlierSource.Tables, "tables edited"),
            (sweep.Numerics != earlier.Numerics, $"numerics {earlier.Numerics} to {sweep.Numerics}"),
            (sweep.Version.Recomputes, "recomputed"),
        ];
        return string.Join(", ", changes.Where(change => change.Applies).Select(change => change.Words).DefaultIfEmpty("older rows kept"));
    }
}
