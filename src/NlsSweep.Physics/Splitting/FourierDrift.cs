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

    public void Apply(ComplexField wave, ReadOnlySpan<Stage> stages, Nonlinearity? law)
    {
        if (fourier.Grid.Axes > 1)
        {
            ApplyByTurns(wave, stages, law);
            return;
        }

        foreach (Stage stage in stages)
        {
            fourier.Apply(wave, _multipliers[stage.Drift]);
            law?.Kick(wave.Re, wave.Im, stage.Kick);
        }
    }

    private void ApplyByTurns(ComplexField wave, ReadOnlySpan<Stage> stages, Nonlinearity? law)
    {
        fourier.AlongLastAxis(wave, new Convolution(_multipliers[stages[0].Drift]));
        for (int stage = 0; stage < stages.Length; stage++)
        {
            double kick = stages[stage].Kick;
            var convolution = new Convolution(
                _multipliers[stages[stage].Drift],
                law is null ? null : (re, im) => law.Kick(re, im, kick),
                stage + 1 < stages.Length ? _multipliers[stages[stage + 1].Drift] : null);
            if (stage % 2 == 0)
            {
                fourier.AlongOtherAxes(wave, convolution);
            }
            else
            {
                fourier.AlongLastAxis(wave, convolution);
            }
        }
    }
}
