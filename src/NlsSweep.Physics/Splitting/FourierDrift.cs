using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>The drift as a Fourier multiplier, ψ̂ ← ψ̂·exp(−i·t·k²).</summary>
internal sealed class FourierDrift(Fourier fourier) : IDrift
{
    private readonly List<ComplexField> _multipliers = [];

    public void Prepare(ReadOnlySpan<double> times)
    {
        for (int time = 0; time < times.Length; time++)
        {
            if (time == _multipliers.Count)
            {
                _multipliers.Add(fourier.NewMultiplier());
            }

            fourier.SetFlow(_multipliers[time], times[time]);
        }
    }

    public void Apply(ComplexField wave, int time, Nonlinearity? law, double kick) =>
        fourier.Apply(wave, _multipliers[time], static (re, im, then) => then.Law?.Kick(re, im, then.Time), (Law: law, Time: kick));
}
