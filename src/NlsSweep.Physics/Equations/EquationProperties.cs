namespace NlsSweep.Physics.Equations;

/// <summary>What is known to be true of an equation. A shortcut asks for the properties that it relies on.</summary>
[Flags]
internal enum EquationProperties
{
    None = 0,

    /// <summary>A solution that is moved, boosted or turned in phase is a solution.</summary>
    Galilean = 1,

    /// <summary>The mirror image of a solution in x = 0 is a solution.</summary>
    Even = 2,

    /// <summary>A solution that is rotated about x = 0 is a solution.</summary>
    Radial = 4,

    /// <summary>No term depends on time.</summary>
    Autonomous = 8,

    /// <summary>The mass is conserved.</summary>
    Conservative = 16,

    /// <summary>It is the cubic equation on the line, which the scattering transform solves.</summary>
    Integrable = 32,

    All = Galilean | Even | Radial | Autonomous | Conservative | Integrable,
}
