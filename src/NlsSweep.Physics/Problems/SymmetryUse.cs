namespace NlsSweep.Physics.Problems;

/// <summary>Whether the solver may use a problem's symmetry to solve it on fewer cells.</summary>
public enum SymmetryUse
{
    /// <summary>It does where the formulas prove it, and says so in the outcome's note.</summary>
    Auto,

    /// <summary>It always solves in the whole box.</summary>
    None,
}
