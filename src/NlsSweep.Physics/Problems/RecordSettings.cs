namespace NlsSweep.Physics.Problems;

/// <summary>What to keep besides the result.</summary>
internal sealed record RecordSettings
{
    /// <summary>The time between samples of the collective coordinates, or null for none.</summary>
    public double? Every { get; init; }

    /// <summary>The times at which to keep the whole wave, in ascending order.</summary>
    public IReadOnlyList<double> Fields { get; init; } = [];

    /// <summary>The time of the last field, or zero with none.</summary>
    internal double LastField => Fields is [.., var last] ? last : 0;

    internal bool KeepsAnything => Every is not null || Fields.Count > 0;
}
