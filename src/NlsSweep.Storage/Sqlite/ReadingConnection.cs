using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace NlsSweep.Storage.Sqlite;

/// <summary>A connection that reads a store in one <see cref="ReadingMode"/>. A table that the store lacks reads as empty.</summary>
internal sealed class ReadingConnection : IDisposable
{
    private const string CreateTable = "CREATE TABLE ";

    private readonly DirectoryInfo? _copy;

    public ReadingConnection(string path, StoreFiles files, ReadingMode mode)
    {
        Mode = mode;
        _copy = mode == ReadingMode.Copied ? Directory.CreateTempSubdirectory("nlssweep-") : null;
        Sqlite = _copy is not null
            ? Unopened(Path.Combine(_copy.FullName, Path.GetFileName(path)), "mode=rw")
            : Unopened(path, mode == ReadingMode.Locking ? "mode=ro&readonly_shm=1" : "mode=ro&immutable=1");
        try
        {
            if (_copy is not null)
            {
                files.CopyTo(_copy.FullName);
            }

            Sqlite.Open();
            Journal.WaitBriefly(Sqlite);
            AttachEmptyTables();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ReadingMode Mode { get; }

    public SqliteConnection Sqlite { get; }

    public static ReadingMode ModeFor(string path, StoreFiles files) => files switch
    {
        { Log: null } => WantsLog(path) ? ReadingMode.Immutable : ReadingMode.Locking,
        { HasLogIndex: true } when Journal.IsLocal(path) => ReadingMode.Locking,
        { Log.Length: 0 } => ReadingMode.Immutable,
        _ => ReadingMode.Copied,
    };

    public void Dispose()
    {
        Sqlite.Dispose();
        _copy?.Delete(recursive: true);
    }

    private static SqliteConnection Unopened(string path, string parameters)
    {
        string escaped = path.Replace("%", "%25").Replace("?", "%3f").Replace("#", "%23");
        return new(new SqliteConnectionStringBuilder { DataSource = $"file:{escaped}?{parameters}", Pooling = false }.ConnectionString);
    }

    /// <summary>
    /// Whether the file's header asks for a write-ahead log, which SQLite refuses to open without locks. Reading the header directly
    /// would drop this process's locks on the file, and on NFS would collide with a writer's.
    /// </summary>
    private static bool WantsLog(string path)
    {
        using SqliteConnection probe = Unopened(path, "mode=ro&nolock=1");
        probe.Open();
        try
        {
            probe.Execute("PRAGMA schema_version");
            return false;
        }
        catch (SqliteException error)
        {
            return error.SqliteErrorCode == raw.SQLITE_CANTOPEN;
        }
    }

    /// <summary>SQLite looks for a table in an attached database only if the store has none of that name.</summary>
    private void AttachEmptyTables()
    {
        using var blank = new SqliteConnection("Data Source=:memory:");
        blank.Open();
        Schema.Migrate(blank, Schema.Migrations);
        Sqlite.Execute("ATTACH ':memory:' AS empty");
        foreach (string table in blank.Query("SELECT sql FROM sqlite_schema WHERE type = 'table'", row => row.GetString(0)))
        {
            Sqlite.Execute(table.Insert(CreateTable.Length, "empty."));
        }
    }
}
