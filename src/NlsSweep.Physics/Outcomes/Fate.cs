namespace NlsSweep.Physics.Outcomes;

/// <summary>Where a soliton ends. Stores keep these numbers, so they never change.</summary>
public enum Fate
{
    /// <summary>It travels on, with no potential.</summary>
    Free = 0,

    /// <summary>It leaves beyond the potential, which is where the first typed soliton was heading.</summary>
    Transmitted = 1,

    /// <summary>It leaves on the other side.</summary>
    Reflected = 2,

    /// <summary>It stays in the potential.</summary>
    Trapped = 3,

    /// <summary>It is a constituent of a breather.</summary>
    Bound = 4,

    /// <summary>Of a whole wave: several solitons part ways.</summary>
    Split = 5,
}
