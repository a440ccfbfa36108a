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
    /// <summary>Stands before the name of a version that is being deleted. No file can give a sweep a name with a colon.</summary>
    public const string DeletedPrefix = "deleted:";

    /// <summary><see cref="IsDeleted"/> in SQL.</summary>
    public const string IsDeletedRow = $"name LIKE '{DeletedPrefix}%'";

    public Guid Id => Version.Id;

    /// <summary>Whether a user is expecting its results.</summary>
    public bool IsActive => State is SweepState.Running or SweepState.Paused;

    /// <summary>Whether its results may be going, so that nothing may be read from it.</summary>
    public bool IsDeleted => Name.StartsWith(DeletedPrefix, StringComparison.Ordinal);

    /// <summary>The name that it has, or had until it was deleted.</summary>
    public string GivenName => IsDeleted ? Name[DeletedPrefix.Length..] : Name;
}
