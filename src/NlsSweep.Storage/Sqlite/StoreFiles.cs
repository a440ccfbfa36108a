namespace NlsSweep.Storage.Sqlite;

/// <summary>A store's file and those that SQLite keeps beside it, as they were at one moment. A write makes them unequal.</summary>
/// <param name="Main">The store's file.</param>
/// <param name="Log">The write-ahead log, if there is one.</param>
/// <param name="Journal">The rollback journal, if there is one.</param>
/// <param name="HasLogIndex">Whether the file of the log's shared memory exists.</param>
internal sealed record StoreFiles(StoreFiles.Stamp? Main, StoreFiles.Stamp? Log, StoreFiles.Stamp? Journal, bool HasLogIndex)
{
    public static StoreFiles Of(string path) =>
        new(Stamp.Of(path), Stamp.Of($"{path}-wal"), Stamp.Of($"{path}-journal"), File.Exists($"{path}-shm"));

    /// <summary>Copies those that hold data, each as a file that its new owner may write.</summary>
    public void CopyTo(string folder)
    {
        foreach (Stamp file in new[] { Main, Log, Journal }.OfType<Stamp>())
        {
            using FileStream source = File.Open(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using FileStream copy = File.Create(Path.Combine(folder, Path.GetFileName(file.Path)));
            source.CopyTo(copy);
        }
    }

    internal sealed record Stamp(string Path, long Length, DateTime Written)
    {
        public static Stamp? Of(string path) =>
            new FileInfo(path) is { Exists: true } file ? new Stamp(path, file.Length, file.LastWriteTimeUtc) : null;
    }
}
