namespace NlsSweep.Physics.Outcomes;

/// <summary>Builds an outcome's note.</summary>
internal static class Notes
{
    /// <summary>The notes that there are, or null if there is none.</summary>
    public static string? Join(params string?[] notes) =>
        notes.Any(note => note is not null) ? string.Join("; ", notes.OfType<string>()) : null;
}
