namespace NlsSweep.Sweeps.Syntax;

/// <summary>Puts lists into the sentences of messages.</summary>
internal static class Prose
{
    /// <summary>The choices as "'a', 'b' or 'c'".</summary>
    public static string Or(IEnumerable<string> choices) => Join(choices, "or");

    public static string And(IEnumerable<string> items) => Join(items, "and");

    private static string Join(IEnumerable<string> items, string word) => items.Select(item => $"'{item}'").ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} {word} {last}",
        var single => string.Concat(single),
    };
}
