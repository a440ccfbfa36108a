namespace NlsSweep.Storage.Sqlite;

/// <summary>The ways to read a store without writing in its folder. SQLite's plain read-only mode would create a log there.</summary>
internal enum ReadingMode
{
    /// <summary>Under SQLite's locks, which follow a writer. It needs a rollback journal, or a log and its index on a local disk.</summary>
    Locking,

    /// <summary>As a file that nobody writes. This is for a store that would use a log, and has none now.</summary>
    Immutable,

    /// <summary>From a private copy, in which SQLite may recover what a killed run has left.</summary>
    Copied,
}
