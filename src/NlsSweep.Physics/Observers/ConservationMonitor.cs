using NlsSweep.Physics.Evolution;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Observers;

/// <summary>
/// Measures the drift of mass and energy. Only changes across steps count, so what the layer absorbs between strides, and what a
/// change of frame does to the energy, are left out.
/// </summary>
internal sealed class ConservationMonitor(PreparedProblem problem, ConservationSums saved) : IObserver
{
    public ConservationSums Sums { get; private set; } = saved;

    public void Start(Propagator wave) =>
        Sums = new(
            wave.Diagnostics.Mass + (problem.Copies * wave.MissingMass),
            wave.Diagnostics.Kinetic + Math.Abs(wave.Diagnostics.Potential),
            0,
            0);

    public void Observe(Propagator wave, StrideReport stride)
    {
        (WaveDiagnostics before, WaveDiagnostics now) = (stride.Before, wave.Diagnostics);
        (double mass, double energy) = wave.Grid.MatchedWidth > 0 ? DriftSample.After(wave, stride)
            : (now.Mass - before.Mass, now.Energy(wave.Method.Window.Velocity) - before.Energy(stride.WindowVelocityBefore));
        Sums = Sums with
        {
            MassChange = Sums.MassChange + mass + stride.LostMass,
            LostMass = Sums.LostMass + stride.LostMass,
            HasKeptEnergy = Sums.HasKeptEnergy || stride.KeepsEnergy,
            EnergyChange = Sums.EnergyChange + (stride.KeepsEnergy ? energy : 0),
        };
    }

    public Outcome Report(Outcome outcome, Propagator wave)
    {
        double? omega = outcome.Status == Status.Steady ? outcome.Limits!.Omega : outcome.End?.Omega;
        double? soliton = outcome.Status == Status.Dispersed ? 0 : omega is { } known ? wave.Equation.BoundStates.Mass(known) : null;
        return outcome with
        {
            InitialMass = Sums.InitialMass / problem.Copies,
            Balance = new Balance(
                soliton,
                (Sums.PresentMass / problem.Copies) - soliton,
                Sums.InitialMass > 0 ? Sums.MassChange / Sums.InitialMass : 0,
                !Sums.HasKeptEnergy && wave.Clock.Steps > 0 ? double.NaN : Sums.EnergyScale > 0 ? Sums.EnergyChange / Sums.EnergyScale : 0)
            {
                LostMass = problem.Equation.Model.HasLoss ? Sums.LostMass / problem.Copies : null,
            },
        };
    }
}
