namespace NlsSweep.Sweeps.Files;

/// <summary>Puts lists into the sentences of messages.</summary>
internal static class Prose
{
    /// <summary>The choices as "'a', 'b' or 'c'".</summary>
    public static string Or(IEnumerable<string> choices) => choices.Select(choice => $"'{choice}'").ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} or {last}",
        var single => string.Concat(single),
    };
}
