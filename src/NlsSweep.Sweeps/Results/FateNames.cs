using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Sweeps.Results;

/// <summary>The words for fates in tables and on the terminal.</summary>
internal static class FateNames
{
    /// <summary>Each fate's word, at the place of its number.</summary>
    public static IReadOnlyList<string> Words { get; } = [.. Enum.GetNames<Fate>().Select(name => name.ToLowerInvariant())];

    extension(Fate fate)
    {
        public string Word => Words[(int)fate];
    }
}
