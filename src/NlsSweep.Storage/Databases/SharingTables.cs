namespace NlsSweep.Storage.Databases;

/// <summary>Tables that older releases can do without, and that are therefore no migration. Both databases read these statements.</summary>
internal static class SharingTables
{
    /// <summary>A store that has this one has them all.</summary>
    public const string Last = "sweep_owners";

    public const string Create = $"""
        CREATE TABLE IF NOT EXISTS sweep_counter (id int PRIMARY KEY, changes bigint NOT NULL, spent_turn bigint NOT NULL);
        CREATE TABLE IF NOT EXISTS {Last} (
            name text PRIMARY KEY, asked text NOT NULL, owner text NOT NULL, file text NOT NULL, file_in_home text NOT NULL,
            folder text NOT NULL, token text NOT NULL)
        """;
}
