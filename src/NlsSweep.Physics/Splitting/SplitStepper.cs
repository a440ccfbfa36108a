using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// Steps i ∂ψ/∂t + Δψ + (β(|ψ|²) − V)ψ = 0 by Blanes and Moan's fourth-order splitting SRKN6b (J. Comput. Appl. Math. 142, 313).
/// A step alternates seven kicks, ψ ← ψ·exp(i·b·τ·(β − V)), with six drifts, ψ̂ ← ψ̂·exp(−i·a·τ·k²). It allocates nothing.
/// </summary>
internal sealed class SplitStepper(Fourier fourier, Nonlinearity nonlinearity)
{
    private const double B1 = 0.0829844064174052;
    private const double B2 = 0.396309801498368;
    private const double B3 = -0.0390563049223486;
    private const double B4 = 1 - (2 * (B1 + B2 + B3));
    private const double A1 = 0.245298957184271;
    private const double A2 = 0.604872665711080;
    private const double A3 = 0.5 - (A1 + A2);

    private readonly ComplexField _drift1 = fourier.NewMultiplier();
    private readonly ComplexField _drift2 = fourier.NewMultiplier();
    private readonly ComplexField _drift3 = fourier.NewMultiplier();
    private double _dt = double.NaN;
    private double[]? _potential;

    public void Advance(ComplexField wave, double dt, int steps, double[]? potential = null)
    {
        _potential = potential;
        if (dt != _dt)
        {
            _dt = dt;
            fourier.SetFlow(_drift1, A1 * dt);
            fourier.SetFlow(_drift2, A2 * dt);
            fourier.SetFlow(_drift3, A3 * dt);
        }

        CostClock.Lap(Phase.Other);
        long start = CostClock.Now();
        Kick(wave, B1 * dt);
        long kick = CostClock.Now() - start;
        for (int step = 1; step <= steps; step++)
        {
            DriftAndKick(wave, _drift1, B2);
            DriftAndKick(wave, _drift2, B3);
            DriftAndKick(wave, _drift3, B4);
            DriftAndKick(wave, _drift3, B3);
            DriftAndKick(wave, _drift2, B2);

            // A kick leaves |ψ| alone, so a step's last merges with the next step's first.
            DriftAndKick(wave, _drift1, step < steps ? 2 * B1 : B1);
        }

        // Timing every kick would cost a small grid several per cent, so the first stands for all.
        CostClock.Lap(Phase.Nonlinear, Math.Min(1, kick * ((6.0 * steps) + 1) / (CostClock.Now() - start + 1)), Phase.Fft);
    }

    private void DriftAndKick(ComplexField wave, ComplexField drift, double kick)
    {
        fourier.Apply(wave, drift);
        Kick(wave, kick * _dt);
    }

    private void Kick(ComplexField wave, double time)
    {
        nonlinearity.Kick(wave, time);
        if (_potential is not null)
        {
            Pointwise.Rotate(wave.Re, wave.Im, -time, _potential);
        }
    }
}
