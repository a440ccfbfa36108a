using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Settings;

/// <summary>How a sweep file is read: by today's rules or, once it is stored, by those of the release that stored it.</summary>
/// <param name="release">The release.</param>
/// <param name="entries">The settings of every release. One that has been replaced stands before its replacement.</param>
internal sealed class ReadingRules(Version release, IEnumerable<Setting> entries)
{
    public static ReadingRules Today => new(Releases.Current, SettingTable.Entries);

    public Version Release => release;

    /// <summary>The settings that the release had.</summary>
    public IReadOnlyList<Setting> Settings { get; } =
    [
        .. entries.Where(setting => setting.Since <= release && (setting.ReplacedIn is null || release < setting.ReplacedIn))
            .DistinctBy(setting => setting.Name),
    ];

    /// <summary>
    /// Whether to refuse a file that can be understood but is unlikely to be meant, as with an axis that nothing uses. A stored sweep
    /// has passed the checks of its own release, and stricter ones must not lock its results away.
    /// </summary>
    public bool Validates { get; private init; } = true;

    public static ReadingRules ForStored(Version release) => new(release, SettingTable.Entries) { Validates = false };
}
