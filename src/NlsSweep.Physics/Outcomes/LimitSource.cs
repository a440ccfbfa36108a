namespace NlsSweep.Physics.Outcomes;

/// <summary>How a soliton's limits were found. Stores keep these numbers, so they never change.</summary>
public enum LimitSource
{
    /// <summary>It was followed in a simulation until it settled.</summary>
    Simulation = 0,

    /// <summary>They were read from the wave by the scattering transform.</summary>
    Scattering = 1,
}
