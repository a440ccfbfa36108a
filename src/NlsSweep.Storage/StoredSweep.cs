using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Storage;

/// <summary>What the store knows of one version of a sweep, apart from its file.</summary>
/// <param name="Version">Which version it is, and which results it uses.</param>
/// <param name="Name">Its name.</param>
/// <param name="Release">The release under whose rules its file is read.</param>
/// <param name="Numerics">The version of the numerics that computes it.</param>
/// <param name="Points">Its size.</param>
/// <param name="State">Whether it is to be worked on.</param>
/// <param name="Epoch">Rises whenever a coordinator takes over or must start again, which fences off the one before.</param>
/// <param name="Bookmark">Where its coordinator had got to, or null at the start.</param>
internal sealed record StoredSweep(
    SweepVersion Version, string Name, Version Release, int Numerics, long Points, SweepState State, long Epoch, byte[]? Bookmark)
{
    public Guid Id => Version.Id;
}
