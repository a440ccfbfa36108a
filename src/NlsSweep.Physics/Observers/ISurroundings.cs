using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Observers;

/// <summary>What acts on the followed soliton besides its own radiation. It cannot be steady until it is free of that.</summary>
internal interface ISurroundings
{
    /// <summary>The time since which the soliton has been free, or null while it is not.</summary>
    double? FreeSince { get; }

    /// <summary>The time from which the age of its radiation is counted.</summary>
    double Epoch { get; }

    /// <summary>Whether they scatter the soliton, which sends radiation after it that fades slowly.</summary>
    bool Scatter { get; }

    /// <summary>Whether there is no use in waiting for the soliton to come free.</summary>
    bool IsHopeless(double time);

    /// <summary>Why a soliton that is not free cannot be steady.</summary>
    string Delay(double time);

    /// <summary>
    /// The potential's level far along the soliton's path, which is part of the rate of its phase but not of its ω; or null if the
    /// soliton may meet the potential again.
    /// </summary>
    double? LevelAhead(SpaceVector position, Limits limits);
}
