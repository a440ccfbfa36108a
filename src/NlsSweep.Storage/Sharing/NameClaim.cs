namespace NlsSweep.Storage.Sharing;

/// <summary>An owner's hold on a name in a cluster. It lasts through every version, until the sweep is deleted.</summary>
/// <param name="Name">The name that the sweep goes by.</param>
/// <param name="Asked">The name that its file gives it, which another sweep may have had first.</param>
/// <param name="Owner">Who may replace it.</param>
/// <param name="Folder">The folder that it was imported from, or nothing.</param>
/// <param name="Token">Tells this claim from an earlier one on the same name.</param>
internal sealed record NameClaim(string Name, string Asked, Owner Owner, string Folder, string Token)
{
    /// <summary>As "alice, from /home/alice/kick.yaml".</summary>
    public string Origin => $"{Owner.User}, from {(Owner.File is "" ? Folder : Owner.File)}";

    /// <summary>Whether this is the claim of another sweep that asked for a name, or that has the name which that one asked for.</summary>
    public bool IsNamesakeOf(string name, string asked) => Name != name && (Asked == name || Asked == asked || Name == asked);
}
