namespace NlsSweep.Physics.Problems;

/// <summary>What to keep besides the result.</summary>
internal sealed record RecordSettings
{
    /// <summary>The time between samples of the collective coordinates, or null for none.</summary>
    public double? Every { get; init; }

    /// <summary>The times at which to keep the whole wave, in ascending order.</summary>
    public IReadOnlyList<double> Fields { get; init; } = [];

    internal bool KeepsAnything => Every is not null || Fields.Count > 0;
}
