namespace NlsSweep.Physics.Problems;

/// <summary>What happens to a wave at the edge of the box.</summary>
public enum Boundary
{
    /// <summary>A layer damps it, so that the box stands for the whole space.</summary>
    Absorbing,

    /// <summary>It comes back in from the other side.</summary>
    Periodic,

    /// <summary>It is reflected by walls on which it vanishes.</summary>
    Zero,
}
