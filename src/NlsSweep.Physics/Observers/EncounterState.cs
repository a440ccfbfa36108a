using NlsSweep.Physics.Potentials;

namespace NlsSweep.Physics.Observers;

/// <summary>What a <see cref="PotentialEncounter"/> keeps between strides.</summary>
internal sealed record EncounterState
{
    /// <summary>The side that is followed.</summary>
    public Side Side { get; init; }

    /// <summary>When the soliton was last on its way in.</summary>
    public double Closest { get; init; }

    /// <summary>When it came clear of the zone on its way out, if it has.</summary>
    public double? LeftAt { get; init; }

    public MotionHistory Motion { get; init; }

    /// <summary>Whether it has left for good, so that the zone may slide into the absorbing layer.</summary>
    public bool IsPast { get; init; }

    /// <summary>The last look ahead since then.</summary>
    public PathAhead? Ahead { get; init; }

    /// <summary>Whether the soliton has since met more of the potential, so that the masses by side mean nothing.</summary>
    public bool HasCollided { get; init; }

    /// <summary>Whether the potential is gone from the box for good.</summary>
    public bool IsOver { get; init; }
}
