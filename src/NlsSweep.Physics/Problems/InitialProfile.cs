namespace NlsSweep.Physics.Problems;

/// <summary>What φ is at time zero.</summary>
public enum InitialProfile
{
    /// <summary>The soliton of free space.</summary>
    Soliton,

    /// <summary>The ground state in the potential.</summary>
    Ground,
}
