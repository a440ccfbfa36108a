namespace NlsSweep.Physics.Observers;

/// <summary>What a <see cref="ConservationMonitor"/> has summed up.</summary>
/// <param name="InitialMass">The mass in the box at time zero.</param>
/// <param name="EnergyScale">The sum of the sizes of the energy's parts then.</param>
/// <param name="MassChange">The change of the mass across all the steps.</param>
/// <param name="EnergyChange">That of the energy.</param>
internal readonly record struct ConservationSums(double InitialMass, double EnergyScale, double MassChange, double EnergyChange);
