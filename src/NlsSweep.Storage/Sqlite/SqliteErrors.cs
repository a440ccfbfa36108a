using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;
using SQLitePCL;

namespace NlsSweep.Storage.Sqlite;

/// <summary>What went wrong with a store's file, and what its user can do about it.</summary>
internal static class SqliteErrors
{
    public static StoreException ForWriter(string path, Exception error) => Explain(
        path,
        error,
        ifUnsound: "Move it away, or choose another folder with --out.",
        ifUnusable: "Check the disk's free space, quota and permissions.");

    public static StoreException ForReader(string path, Exception error) => Explain(
        path,
        error,
        ifUnsound: "Name another folder, or read this one with the release that wrote it.",
        ifUnusable: "Check that you may read it and the files beside it, and that the folder for temporary files has room.");

    private static StoreException Explain(string path, Exception error, string ifUnsound, string ifUnusable)
    {
        string explanation = error switch
        {
            SqliteException { SqliteErrorCode: raw.SQLITE_FULL } => "cannot be written: the disk is full. Make room on it.",
            SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB } =>
                $"is damaged. It has been left as it is. {ifUnsound}",
            SqliteException { SqliteErrorCode: raw.SQLITE_BUSY }
                or SqliteException { SqliteExtendedErrorCode: raw.SQLITE_IOERR_LOCK or raw.SQLITE_IOERR_RDLOCK } =>
                "cannot be locked. Close other programs that have it open, or if its file system has no locks, use a folder on another.",
            InvalidDataException => $"{error.Message}. It has been left as it is. {ifUnsound}",
            _ => $"cannot be used ({error.Message.TrimEnd('.')}). {ifUnusable}",
        };
        return new StoreException($"{path} {explanation}", error);
    }
}
