using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Settings;

/// <summary>A key of the sweep file that decides part of the problem.</summary>
internal abstract class Setting(string section, string name)
{
    public string Section { get; } = section;

    public string Name { get; } = name;

    /// <summary>The release that added it.</summary>
    public Version Since { get; init; } = Releases.First;

    /// <summary>The release from which another entry of the same name takes its place, with other rules for its values.</summary>
    public Version? ReplacedIn { get; init; }

    /// <summary>Whether an axis of the same name can set it.</summary>
    public virtual bool Sweepable => false;

    /// <exception cref="MistakeException">The value has the wrong form, whatever the axes' values.</exception>
    public abstract Assignment Read(Node node, Scope scope);
}
