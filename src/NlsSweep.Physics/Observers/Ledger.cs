using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// The books on mass and energy. Only changes across steps count as drift, so what the layer absorbs between strides, and what a
/// change of frame does to the energy, are left out.
/// </summary>
internal readonly record struct Ledger(double InitialMass, double EnergyScale, double MassChange, double EnergyChange)
{
    public static Ledger Open(WaveDiagnostics initial) => new(initial.Mass, initial.Kinetic + Math.Abs(initial.Potential), 0, 0);

    /// <summary>Enters a stride, from the diagnostics and the window's velocities at its two ends.</summary>
    public Ledger Stepped(WaveDiagnostics before, SpaceVector from, WaveDiagnostics after, SpaceVector to) => this with
    {
        MassChange = MassChange + (after.Mass - before.Mass),
        EnergyChange = EnergyChange + (after.Energy(to) - before.Energy(from)),
    };

    /// <summary>Closes the books of a box that holds so many copies of the wave.</summary>
    public Balance Close(double? solitonMass, int copies) => new(
        solitonMass,
        (InitialMass / copies) - solitonMass,
        InitialMass > 0 ? MassChange / InitialMass : 0,
        EnergyScale > 0 ? EnergyChange / EnergyScale : 0);
}
