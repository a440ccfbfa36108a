namespace NlsSweep.Physics.Problems;

/// <summary>What a whole initial field needs besides its formula in y.</summary>
/// <param name="PeakDensity">Its largest |u|².</param>
internal sealed record FieldShape(double PeakDensity)
{
    /// <summary>The ground state that its formula names as phi, if it comes from one.</summary>
    public Func<SpaceVector, double>? Ground { get; init; }

    /// <summary>The point about which that state is radial, if there is one.</summary>
    public SpaceVector? Centre { get; init; }

    /// <summary>On the line, the places where that has a corner.</summary>
    public double[] Corners { get; init; } = [];
}
