using System.Text.RegularExpressions;

namespace NlsSweep.Cli.Terminal;

/// <summary>
/// Messages quote the user's file, and a terminal would obey any escape sequence in it. They also quote arguments, and a URL in
/// the wrong place would show its password.
/// </summary>
internal static partial class PlainText
{
    /// <summary>The text with each control character spelled out.</summary>
    public static string Defuse(string text) => text.Any(char.IsControl)
        ? string.Concat(text.Select(character => char.IsControl(character) ? $"\\x{(int)character:x2}" : $"{character}"))
        : text;

    public static void WriteLines(this TextWriter writer, params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            writer.WriteLine(Defuse(Password().Replace(line, "***")));
        }
    }

    [GeneratedRegex(@"(?<=postgres\w*:/*[^:/\s]*:).*(?=@)|(?<=password=)[^&;'\s]*", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
