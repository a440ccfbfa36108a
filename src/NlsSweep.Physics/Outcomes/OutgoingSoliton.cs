namespace NlsSweep.Physics.Outcomes;

/// <summary>One of the solitons that a wave ends with.</summary>
/// <param name="Fate">Where it ends, or null if the run ended while it was still on its way to the potential.</param>
/// <param name="Status">Steady if its limits are within the tolerance.</param>
/// <param name="Mass">∫|u|² over it.</param>
/// <param name="MassError">The error of that.</param>
/// <param name="Limits">Its limits, or the best estimate of them.</param>
/// <param name="Source">How they were found.</param>
public sealed record OutgoingSoliton(Fate? Fate, Status Status, double Mass, double MassError, Limits Limits, LimitSource Source)
{
    /// <summary>Why it is not steady.</summary>
    public string? Reason { get; init; }

    /// <summary>Its lasting oscillation, if it has one.</summary>
    public Oscillation? Oscillation { get; init; }
}
