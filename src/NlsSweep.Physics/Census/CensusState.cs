using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Census;

/// <summary>What a <see cref="SolitonCensus"/> keeps between strides.</summary>
internal sealed record CensusState
{
    /// <summary>The soliton that the pass started on, as it was fitted at time zero.</summary>
    public Soliton Typed { get; init; }

    /// <summary>When it began to read the wave, or null while it waits for the followed soliton to lose mass.</summary>
    public double? OpenedAt { get; init; }

    /// <summary>The followed soliton's most mass since all the rest was accounted for, or zero if it can lose none.</summary>
    public double Accounted { get; init; }

    /// <summary>The mass in the zone at the last reading.</summary>
    public double MassInZone { get; init; }

    /// <summary>Whether that mass had changed since the reading before, so that a soliton may be half out of the zone.</summary>
    public bool IsZoneChanging { get; init; }

    /// <summary>When the last reading was, if there has been one.</summary>
    public double? LastReading { get; init; }

    public double NextReading { get; init; }

    /// <summary>The part to follow, once there has been a reading.</summary>
    public Part? Followed { get; init; }

    /// <summary>The other parts that the box still holds.</summary>
    public Part[] Present { get; init; } = [];

    /// <summary>Those that it has let go.</summary>
    public Part[] Departed { get; init; } = [];

    /// <summary>Whether the last reading left room for another soliton.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>Whether a present part will be known better if the run goes on.</summary>
    public bool IsWaiting { get; init; }

    /// <summary>Whether it has taken over the choice of the soliton to follow.</summary>
    public bool Leads { get; init; }

    /// <summary>Whether another part will not leave the followed one in any time that a run could reach.</summary>
    public bool IsBound { get; init; }

    /// <summary>The time since which no other part has been passing the followed one, or null while one is.</summary>
    public double? UndisturbedSince { get; init; } = 0;

    /// <summary>When the last of them was closest.</summary>
    public double Epoch { get; init; }
}
