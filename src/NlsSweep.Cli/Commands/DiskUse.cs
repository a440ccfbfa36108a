using NlsSweep.Cli.Terminal;
using NlsSweep.Storage;
using NlsSweep.Storage.Postgres;

namespace NlsSweep.Cli.Commands;

/// <summary>A store's disk as scripts see it. They depend on these names, so add to them but never change them.</summary>
/// <param name="Bytes">All that it takes: a cluster's tables, or a folder's files.</param>
/// <param name="ResultBytes">The part that a cluster's results take. It is null for a folder, as are the next two.</param>
/// <param name="RecordingBytes">The part that its recordings take.</param>
/// <param name="CheckpointBytes">The part that its checkpoints take.</param>
internal sealed record DiskUse(long Bytes, long? ResultBytes = null, long? RecordingBytes = null, long? CheckpointBytes = null)
{
    public static async Task<DiskUse> OfClusterAsync(SweepStore store)
    {
        Dictionary<string, long> tables = await PostgresDisk.BytesByTableAsync(store.Database);
        return new DiskUse(
            tables.Values.Sum(), tables["results"], tables["recordings"], tables["checkpoints"] + tables["unreadable_checkpoints"]);
    }

    /// <summary>A run may remove a file at any moment, and one that has gone takes no room.</summary>
    public static DiskUse OfFolder(string storeFile) =>
        new(new FileInfo(storeFile).Directory!.EnumerateFiles().Sum(file => file.Exists ? file.Length : 0));

    public string Describe() => $"{Units.Bytes(Bytes)} on disk" + ((ResultBytes, RecordingBytes, CheckpointBytes) switch
    {
        ({ } results, { } recordings, { } checkpoints) =>
            $": {Units.Bytes(results)} of results, {Units.Bytes(recordings)} of recordings, {Units.Bytes(checkpoints)} of checkpoints",
        _ => "",
    });
}
