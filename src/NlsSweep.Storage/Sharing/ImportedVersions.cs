using NlsSweep.Storage.Databases;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;
using static NlsSweep.Storage.SweepCounter;
using static NlsSweep.Storage.SweepTable;

namespace NlsSweep.Storage.Sharing;

/// <summary>A folder's versions, each with its copy in a cluster. An unfinished one is cancelled there, and starts no work.</summary>
internal sealed class ImportedVersions(SweepStore cluster, List<(StoredSweep Original, StoredSweep Copy)> pairs)
{
    public int Count => pairs.Count;

    /// <summary>Stores those that the cluster lacks, in one step. A copy's id follows from the claim and the original's.</summary>
    public static async Task<ImportedVersions> AddAsync(SweepStore folder, SweepStore cluster, NameClaim claim)
    {
        List<StoredSweep> originals = await folder.Sweeps.HistoryAsync();
        Guid latest = CopyOf((await folder.Sweeps.ListAsync())[^1]);
        HashSet<Guid> known = [.. (await cluster.Sweeps.HistoryAsync()).Select(version => version.Id)];
        List<Statement> statements = [];
        foreach (StoredSweep version in originals.Where(version => !known.Contains(CopyOf(version))))
        {
            SweepSource source = await folder.Sweeps.SourceAsync(version.Id);
            statements.Add(new(
                $"INSERT INTO sweeps VALUES ($1, $2, $3, $4, $5, $6, {NextTurn}, 'Cancelled', 0, NULL, $7) ON CONFLICT DO NOTHING",
                Bytes(CopyOf(version)), claim.Name, source.Path, source.Text, version.Numerics, version.Points, source.Tables));
            statements.Add(InsertVersion(CopyOf(version), version.Release, version.Version.OldestNumerics, version.Version.Recomputes));
        }

        if (statements is not [])
        {
            // Once the sweep has been submitted or resumed in the cluster, the folder only adds to its history.
            StoredSweep? before = (await cluster.Sweeps.ListAsync()).FindLast(sweep => sweep.Name == claim.Name);
            Guid current = before is not null && (before.IsActive || claim.Owner.File != "") ? before.Id : latest;
            await cluster.Database.WriteAsync(
                [SweepCounter.Count, .. statements, new($"UPDATE sweeps SET turn = {NextTurn} WHERE id = $1", Bytes(current))]);
        }

        Dictionary<Guid, StoredSweep> stored = (await cluster.Sweeps.HistoryAsync()).ToDictionary(version => version.Id);
        return new ImportedVersions(cluster, [.. originals.Select(version => (version, stored[CopyOf(version)]))]);

        Guid CopyOf(StoredSweep version) => ProblemKey.Hash($"{claim.Token}\0{version.Id}");
    }

    /// <summary>The cluster's number for the version that computed a result. With it each version shows the rows that it showed.</summary>
    public long SequenceFor(long original) =>
        pairs[Math.Max(0, pairs.FindLastIndex(pair => pair.Original.Version.Sequence <= original))].Copy.Version.Sequence;

    /// <summary>Gives each copy its original's bookmark, unless the cluster has worked on it.</summary>
    public async Task SaveProgressAsync()
    {
        foreach ((StoredSweep original, StoredSweep copy) in pairs.Where(pair => pair.Original.Bookmark is not null))
        {
            // Results that the cluster had first may lead a refinement to other points.
            bool isDone = original.State == SweepState.Done
                && await cluster.RefineAsync(await cluster.Sweeps.PlanAsync(copy.Id)) is null or { Round: [] };
            await cluster.Database.WriteAsync(new Statement(
                "UPDATE sweeps SET bookmark = $2, state = $3 WHERE id = $1 AND epoch = 0 AND state = 'Cancelled'",
                Bytes(copy.Id), original.Bookmark!, $"{(isDone ? SweepState.Done : SweepState.Cancelled)}"));
        }
    }
}
