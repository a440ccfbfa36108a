namespace NlsSweep.Physics.Outcomes;

/// <summary>Where the mass went, and the relative errors in the conserved quantities, net of what was absorbed.</summary>
internal sealed record Balance(double? SolitonMass, double? RadiatedMass, double MassDrift, double EnergyDrift);
