using System.Text.Json;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>A sweep file with the tables that it names. It is all that a silo needs to work out any point.</summary>
/// <param name="Path">The file as the user named it, for messages and for the sweep's default name.</param>
/// <param name="Text">Its contents.</param>
/// <param name="Tables">The text of each table by its name, as a JSON object; or nothing.</param>
internal sealed record SweepSource(string Path, string Text, string Tables = "")
{
    private const int MaxMegabytes = 1;
    private const string HowToShrink = "Use ranges or a table, or split the sweep.";

    /// <summary>Whether its tables are still to be read from beside it. A silo never looks at its own disk for them.</summary>
    public bool IsOnDisk { get; init; }

    /// <inheritdoc cref="TextFile.ReadBytes"/>
    public static SweepSource Load(string path) =>
        new(path, TextFile.Decode(TextFile.ReadBytes(path, MaxMegabytes, HowToShrink))) { IsOnDisk = true };

    public Dictionary<string, string> ReadTables() => Tables is "" ? [] : JsonSerializer.Deserialize<Dictionary<string, string>>(Tables)!;

    public SweepSource With(Dictionary<string, string> tables) =>
        new(Path, Text, tables.Count == 0 ? "" : JsonSerializer.Serialize(tables));
}
