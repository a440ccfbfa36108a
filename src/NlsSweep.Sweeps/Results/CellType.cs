namespace NlsSweep.Sweeps.Results;

/// <summary>What the cells of a <see cref="SideTable"/>'s column hold, unless they are null.</summary>
internal enum CellType
{
    /// <summary>A <see cref="double"/>.</summary>
    Real,

    /// <summary>A <see cref="long"/>.</summary>
    Whole,

    /// <summary>A <see cref="string"/>.</summary>
    Text,
}
