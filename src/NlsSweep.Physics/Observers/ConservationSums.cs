namespace NlsSweep.Physics.Observers;

/// <summary>What a <see cref="ConservationMonitor"/> has summed up.</summary>
/// <param name="InitialMass">The mass at time zero.</param>
/// <param name="EnergyScale">The sum of the sizes of the energy's parts then.</param>
/// <param name="MassChange">The change of the mass across all the steps.</param>
/// <param name="EnergyChange">That of the energy.</param>
internal readonly record struct ConservationSums(double InitialMass, double EnergyScale, double MassChange, double EnergyChange)
{
    /// <summary>The mass that the equation's loss has taken. It is not in the change of the mass.</summary>
    public double LostMass { get; init; }

    /// <summary>Whether any stride should have kept the energy. Only those are in its change.</summary>
    public bool HasKeptEnergy { get; init; }

    /// <summary>The mass that the wave would have with no absorbing layer.</summary>
    public double PresentMass => InitialMass - LostMass;
}
