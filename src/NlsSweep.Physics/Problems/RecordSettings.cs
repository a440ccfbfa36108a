namespace NlsSweep.Physics.Problems;

/// <summary>What to keep besides the result.</summary>
internal sealed record RecordSettings
{
    /// <summary>The time between samples of the collective coordinates, or null for none.</summary>
    public double? Every { get; init; }

    /// <summary>The times at which to keep the whole wave, in ascending order.</summary>
    public IReadOnlyList<double> Fields { get; init; } = [];

    /// <summary>The places at which the fields are wanted, ascending along each direction; or nothing for the solver's own.</summary>
    public IReadOnlyList<double[]> LabGrid { get; init; } = [];

    /// <summary>The time of the last field, or zero with none.</summary>
    internal double LastField => Fields is [.., var last] ? last : 0;

    internal bool KeepsAnything => Every is not null || Fields.Count > 0;

    /// <summary>The half width of a box that holds the lab grid until the last field, whichever way it goes at this speed.</summary>
    internal double LabReach(SpaceVector start, SpaceVector velocity) => LabGrid
        .Select((places, axis) => Math.Max(start[axis] - places[0], places[^1] - start[axis]) + (Math.Abs(velocity[axis]) * LastField))
        .DefaultIfEmpty()
        .Max();
}
