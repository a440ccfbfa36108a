using Microsoft.Data.Sqlite;

namespace NlsSweep.Storage.Sqlite;

/// <summary>Makes commits safe: by a write-ahead log on a machine's own disk, and elsewhere by a rollback journal.</summary>
/// <remarks>
/// A log lets reads go on while a commit waits for the disk. But its index is shared memory, which a reader on another machine does not
/// see (sqlite.org/wal.html). A rollback journal needs only the file system's locks.
/// </remarks>
internal static class Journal
{
    // Network file systems are many, and most hide behind FUSE. So it is the local ones that are listed, and an unknown one is only slower.
    private static readonly string[] LocalFormats =
    [
        "ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "jfs", "ecryptfs", "overlay", "tmpfs", "ramfs",
        "vfat", "exfat", "ntfs", "ntfs3", "refs", "apfs", "hfs", "ufs",
    ];

    /// <summary>Whether a file is known to be on a disk of this machine.</summary>
    public static bool IsLocal(string path)
    {
        try
        {
            var drive = new DriveInfo(Path.GetFullPath(path));
            return drive.DriveType != DriveType.Network && LocalFormats.Contains(drive.DriveFormat, StringComparer.OrdinalIgnoreCase);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Windows has no drive for a path such as \\server\share.
            return false;
        }
    }

    /// <summary>Checks a new connection's file, and then gives it the journal that suits its place.</summary>
    /// <returns>Whether it has a write-ahead log.</returns>
    /// <inheritdoc cref="Schema.Check" path="/exception"/>
    public static bool Choose(SqliteConnection writer)
    {
        // With EXTRA, a commit survives a power cut as well as a killed process, whichever the journal.
        const string Durable = "PRAGMA synchronous = EXTRA";
        if (IsLocal(writer.DataSource))
        {
            Schema.Check(writer);
            writer.Execute($"PRAGMA journal_mode = WAL; {Durable}");
            return true;
        }

        // A store that was moved here may have a log. Under an exclusive lock that is read without shared memory.
        writer.Execute("PRAGMA locking_mode = EXCLUSIVE");
        Schema.Check(writer);
        writer.Execute($"PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; {Durable}");
        WaitBriefly(writer);
        return false;
    }

    /// <summary>Has a connection that meets a lock try again within milliseconds. The driver alone would sleep for 150.</summary>
    public static void WaitBriefly(SqliteConnection connection) => connection.Execute("PRAGMA busy_timeout = 1000");

    /// <summary>
    /// Moves the log's commits into the file, so that a copy of the file alone has them all. Closing does that too, but not while a
    /// reader has the store open.
    /// </summary>
    public static void Fold(SqliteConnection writer)
    {
        try
        {
            WaitBriefly(writer);
            writer.Execute("PRAGMA wal_checkpoint(TRUNCATE)");
        }
        catch (SqliteException)
        {
            // The disk may be full. The commits then stay in the log, where they are as safe.
        }
    }
}
