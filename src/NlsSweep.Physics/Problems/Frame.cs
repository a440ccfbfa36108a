namespace NlsSweep.Physics.Problems;

/// <summary>Where the box stands.</summary>
public enum Frame
{
    /// <summary>It travels with the soliton.</summary>
    Moving,

    /// <summary>It stays around x = 0, as in a direct solver.</summary>
    Fixed,
}
