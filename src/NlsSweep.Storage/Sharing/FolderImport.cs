using NlsSweep.Storage.Checkpoints;
using NlsSweep.Storage.Databases;
using NlsSweep.Storage.Formats;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage.Sharing;

/// <summary>Copies all that a folder's store has computed into a cluster's. What the cluster has already stands.</summary>
/// <remarks>
/// The versions come first, so that nothing takes their results for unused, and their bookmarks last, so that none claims results
/// which an interruption has kept away.
/// </remarks>
internal sealed class FolderImport(SweepStore folder, SweepStore cluster)
{
    // A page of results with large recordings would not fit into memory.
    private const long BatchBytes = 16 << 20;

    /// <summary>What it has added.</summary>
    public Amount Added { get; private set; }

    /// <summary>How many of the folder's results the cluster had already.</summary>
    public long Known { get; private set; }

    /// <summary>How many of the added results are of simulations that crashed.</summary>
    public long Crashed { get; private set; }

    /// <summary>How many results were left out because they, or their recordings, cannot be read.</summary>
    public long Damaged { get; private set; }

    /// <summary>How many checkpoints were left out because they are damaged or of another format.</summary>
    public long UnreadableCheckpoints { get; private set; }

    /// <returns>The number of the folder's versions.</returns>
    public async Task<int> RunAsync(NameClaim claim)
    {
        ImportedVersions versions = await ImportedVersions.AddAsync(folder, cluster, claim);
        byte[] after = [];
        while (await PageAsync(after) is [.., var last] page)
        {
            await CopyResultsAsync(page, versions);
            after = last.Key.Bytes;
        }

        await CopyCheckpointsAsync();
        if (Damaged == 0)
        {
            await versions.SaveProgressAsync();
        }

        return versions.Count;
    }

    private Task<List<Row>> PageAsync(byte[] after) => folder.Database.QueryAsync(
        new(
            $"""
            SELECT key, crashed, data, EXISTS (SELECT 1 FROM recordings WHERE key = results.key) FROM results
            WHERE key > $1 ORDER BY key LIMIT {KeyedTables.BatchSize}
            """,
            after),
        row => new Row(row.Key, row.GetInt32(1), (byte[])row[2], row.GetBoolean(3)));

    private async Task CopyResultsAsync(List<Row> page, ImportedVersions versions)
    {
        IDatabase database = cluster.Database;
        Dictionary<ProblemKey, int> stored = (await database.QueryAsync(
            new($"SELECT key, crashed FROM results WHERE key IN {database.KeyList}", database.Pack(page.Select(row => row.Key))),
            row => (row.Key, row.GetInt32(1)))).ToDictionary();
        Known += page.RemoveAll(row => stored.TryGetValue(row.Key, out int crashed) && crashed <= row.Crashed);
        (List<Statement> batch, long written) = ([], Added.Bytes);
        foreach (Row row in page)
        {
            batch.AddRange(await StatementsAsync(row, versions));
            if (Added.Bytes - written > BatchBytes)
            {
                await database.WriteAsync([.. batch]);
                (batch, written) = ([], Added.Bytes);
            }
        }

        await (batch is [] ? Task.CompletedTask : database.WriteAsync([.. batch]));
    }

    /// <summary>The bytes are checked, and only the number of the version that computed them changes.</summary>
    private async Task<Statement[]> StatementsAsync(Row row, ImportedVersions versions)
    {
        byte[] key = row.Key.Bytes;
        List<byte[]> recordings = row.HasRecording
            ? await folder.Database.QueryAsync(new("SELECT data FROM recordings WHERE key = $1", key), found => (byte[])found[0])
            : [];
        StoredResult result;
        try
        {
            result = StoredFormat.Read<StoredResult>(row.Data);
            recordings.ForEach(recording => StoredFormat.ReadRecordings(recording));
        }
        catch (InvalidDataException)
        {
            Damaged++;
            return [];
        }

        Added += new Amount(1, recordings.Count, 0, row.Data.Length + recordings.Sum(recording => recording.LongLength));
        Crashed += row.Crashed;
        return
        [
            new(
                """
                INSERT INTO results VALUES ($1, $2, $3)
                ON CONFLICT (key) DO UPDATE SET crashed = $2, data = $3 WHERE results.crashed > $2
                """,
                key, row.Crashed, StoredFormat.Write(result with { Sequence = versions.SequenceFor(result.Sequence) })),
            .. recordings.Select(data => new Statement("INSERT INTO recordings VALUES ($1, $2) ON CONFLICT DO NOTHING", key, data)),
        ];
    }

    private async Task CopyCheckpointsAsync()
    {
        foreach (ProblemKey key in await folder.Database.QueryAsync(new("SELECT key FROM checkpoints"), row => row.Key))
        {
            try
            {
                if (await folder.Attempts.FindCheckpointAsync(key) is Checkpoint checkpoint && !await IsOvertakenAsync(key, checkpoint))
                {
                    await cluster.Attempts.SaveCheckpointAsync(key, checkpoint);
                    Added += new Amount(0, 0, 1, (long)checkpoint.State.Bytes());
                }
            }
            catch (InvalidDataException)
            {
                UnreadableCheckpoints++;
            }
        }
    }

    private async Task<bool> IsOvertakenAsync(ProblemKey key, Checkpoint checkpoint) => await cluster.Database.QueryAsync(
        new(
            "SELECT 1 FROM results WHERE key = $1 AND crashed = 0 UNION ALL SELECT 1 FROM checkpoints WHERE key = $1 AND seconds >= $2",
            key.Bytes, checkpoint.CpuSeconds),
        _ => true) is not [];

    private sealed record Row(ProblemKey Key, int Crashed, byte[] Data, bool HasRecording);
}
