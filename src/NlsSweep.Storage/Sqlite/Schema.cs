using Microsoft.Data.Sqlite;
using NlsSweep.Storage.Databases;

namespace NlsSweep.Storage.Sqlite;

/// <summary>The tables, and the way from any earlier version of them to this one.</summary>
internal static class Schema
{
    /// <summary>"NLSS", which tells a store from any other SQLite file.</summary>
    private const int ApplicationId = 0x4E4C5353;

    /// <summary>A table that older releases can do without. It does not count as a migration, which would shut them out.</summary>
    private const string SweepVersions = """
        CREATE TABLE IF NOT EXISTS sweep_versions (
            id BLOB PRIMARY KEY, sequence INTEGER NOT NULL, release TEXT NOT NULL, oldest_numerics INTEGER NOT NULL,
            recomputes INTEGER NOT NULL) STRICT
        """;

    /// <summary>A store's version is the number of these that it has had. Add to the end, and never edit one.</summary>
    public static IReadOnlyList<string> Migrations { get; } =
    [
        """
        CREATE TABLE sweeps (
            id BLOB PRIMARY KEY, name TEXT NOT NULL, path TEXT NOT NULL, source TEXT NOT NULL, numerics INTEGER NOT NULL,
            points INTEGER NOT NULL, turn INTEGER NOT NULL, state TEXT NOT NULL, epoch INTEGER NOT NULL, bookmark BLOB,
            tables TEXT NOT NULL) STRICT;
        CREATE TABLE results (key BLOB PRIMARY KEY, crashed INTEGER NOT NULL, data BLOB NOT NULL) STRICT;
        CREATE TABLE recordings (key BLOB PRIMARY KEY, data BLOB NOT NULL) STRICT;
        CREATE TABLE checkpoints (key BLOB PRIMARY KEY, seconds REAL NOT NULL, data BLOB NOT NULL) STRICT;
        CREATE TABLE attempts (key BLOB PRIMARY KEY, tries INTEGER NOT NULL, alone INTEGER NOT NULL) STRICT;
        CREATE TABLE unreadable_checkpoints (key BLOB NOT NULL, data BLOB NOT NULL) STRICT;
        """,
    ];

    /// <summary>Makes sure, without writing, that the file is blank or a sound store.</summary>
    /// <exception cref="InvalidDataException">It is not, or it is from a newer version.</exception>
    public static void Check(SqliteConnection connection)
    {
        int version = connection.Scalar<int>("PRAGMA user_version");
        bool blank = version == 0 && connection.Scalar<int>("SELECT count(*) FROM sqlite_schema") == 0;
        if (!blank && connection.Scalar<int>("PRAGMA application_id") != ApplicationId)
        {
            throw new InvalidDataException("is another program's database");
        }

        if (version > Migrations.Count)
        {
            throw new InvalidDataException("was written by a newer version of NlsSweep");
        }

        if (connection.Scalar<string>("PRAGMA main.quick_check(1)") != "ok")
        {
            throw new InvalidDataException("is damaged");
        }
    }

    /// <summary>Brings a new or older store up to date.</summary>
    public static void Migrate(SqliteConnection connection, IReadOnlyList<string> migrations)
    {
        for (int version = connection.Scalar<int>("PRAGMA user_version"); version < migrations.Count; version++)
        {
            using SqliteTransaction transaction = connection.BeginTransaction();
            connection.Execute(migrations[version]);
            connection.Execute($"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {version + 1}");
            transaction.Commit();
        }

        connection.Execute(SweepVersions);
        connection.Execute(SharingTables.Create);
    }
}
