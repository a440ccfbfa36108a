using NlsSweep.Storage.Sharing;

namespace NlsSweep.Cli.Terminal;

/// <summary>Quantities in the unit, and to the digits, that a person would use.</summary>
internal static class Units
{
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Time(double seconds) => seconds switch
    {
        < 0.1 => $"{seconds * 1000:0} ms",
        < 100 => $"{Round(seconds)} s",
        < 100 * 60 => $"{Round(seconds / 60)} min",
        < 48 * 3600 => $"{Round(seconds / 3600)} h",
        _ => $"{Round(seconds / 86_400)} days",
    };

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => $"{Round(bytes / 1e3)} kB",
        < 1e9 => $"{Round(bytes / 1e6)} MB",
        _ => $"{Round(bytes / 1e9)} GB",
    };

    /// <summary>As "400 results and 2 checkpoints (1.2 MB)".</summary>
    public static string Amount(Amount amount)
    {
        (long Count, string Noun)[] parts =
            [(amount.Results, "result"), (amount.Recordings, "recording"), (amount.Checkpoints, "checkpoint")];
        string[] words = [.. parts.Where(part => part.Count > 0).Select(part => Count(part.Count, part.Noun))];
        return $"{(words is [_, .., var last] ? $"{string.Join(", ", words[..^1])} and {last}" : words[0])} ({Bytes(amount.Bytes)})";
    }

    public static string Rate(double pointsPerSecond) => pointsPerSecond switch
    {
        >= 1 => $"{Round(pointsPerSecond)} points/s",
        >= 1 / 60.0 => $"{Round(pointsPerSecond * 60)} points/min",
        _ => $"{Round(pointsPerSecond * 3600)} points/h",
    };

    private static string Round(double value) => value < 10 ? $"{value:0.#}" : $"{value:N0}";
}
