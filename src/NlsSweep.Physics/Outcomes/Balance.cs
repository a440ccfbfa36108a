namespace NlsSweep.Physics.Outcomes;

/// <summary>Where the mass went, and the relative errors in the conserved quantities, net of what was absorbed.</summary>
/// <param name="SolitonMass">∫φ² at the end.</param>
/// <param name="RadiatedMass">The rest of the initial mass, less what was lost.</param>
/// <param name="MassDrift">The error in the mass.</param>
/// <param name="EnergyDrift">The error in the energy, or not a number if the equation never conserved it.</param>
public sealed record Balance(double? SolitonMass, double? RadiatedMass, double MassDrift, double EnergyDrift)
{
    /// <summary>The error of the soliton's mass, unless the run broke down or was not checked.</summary>
    public double? SolitonMassError { get; init; }

    /// <summary>The same for the radiated mass.</summary>
    public double? RadiatedMassError { get; init; }

    /// <summary>The mass that the equation's loss has taken, which is negative for gain; or null if it has no loss.</summary>
    public double? LostMass { get; init; }

    /// <summary>The error of that, unless the run was not checked.</summary>
    public double? LostMassError { get; init; }
}
