namespace NlsSweep.Physics.Outcomes;

/// <summary>Builds an outcome's note.</summary>
internal static class Notes
{
    /// <summary>Stored rows are searched for these words, so they must stay as they are.</summary>
    public const string UnfeltRadiation = "it does not feel the others' radiation, as it would with frame: fixed";

    /// <summary>The notes that there are, or null if there is none.</summary>
    public static string? Join(params string?[] notes) =>
        notes.Any(note => note is not null) ? string.Join("; ", notes.OfType<string>()) : null;
}
