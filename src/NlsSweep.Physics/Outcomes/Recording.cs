namespace NlsSweep.Physics.Outcomes;

/// <summary>One soliton's past, in the lab frame.</summary>
internal sealed record Recording(Recording.Moment[] Trajectory, Snapshot[] Fields)
{
    /// <summary>The first typed soliton in its box, if several share it. Their fields are then all the same wave.</summary>
    public int? SharedBox { get; init; }

    /// <summary>The collective coordinates at one time. They are null while no soliton can be told from the radiation.</summary>
    internal readonly record struct Moment(double Time, CollectiveCoordinates? Coordinates);
}
