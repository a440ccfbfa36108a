using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// Steps i ∂ψ/∂t + Δψ + (β(|ψ|²) − V)ψ = 0 by Blanes and Moan's fourth-order splitting SRKN6b (J. Comput. Appl. Math. 142, 313).
/// A step alternates seven kicks, ψ ← ψ·exp(i·b·τ·(β − V)), with six drifts, ψ̂ ← ψ̂·exp(−i·a·τ·k²). It allocates nothing.
/// </summary>
internal sealed class SplitStepper(IDrift drift, Nonlinearity nonlinearity)
{
    private const double B1 = 0.0829844064174052;
    private const double B2 = 0.396309801498368;
    private const double B3 = -0.0390563049223486;
    private const double B4 = 1 - (2 * (B1 + B2 + B3));
    private const double A1 = 0.245298957184271;
    private const double A2 = 0.604872665711080;
    private const double A3 = 0.5 - (A1 + A2);

    private double _dt = double.NaN;
    private IExternalTerm? _external;
    private double _time;

    public SplitStepper(Fourier fourier, Nonlinearity nonlinearity)
        : this(new FourierDrift(fourier), nonlinearity)
    {
    }

    /// <param name="wave">ψ.</param>
    /// <param name="dt">τ.</param>
    /// <param name="steps">How many steps to take.</param>
    /// <param name="external">The rest of the kick, such as −V.</param>
    /// <param name="start">The time before the first step. Time passes in the drifts, which keeps the order for a driven term.</param>
    public void Advance(ComplexField wave, double dt, int steps, IExternalTerm? external = null, double start = 0)
    {
        (_external, _time) = (external, start);
        if (dt != _dt)
        {
            _dt = dt;
            drift.Prepare([A1 * dt, A2 * dt, A3 * dt]);
        }

        CostClock.Lap(Phase.Other);
        long began = CostClock.Now();
        Kick(wave, B1);
        long kick = CostClock.Now() - began;
        for (int step = 1; step <= steps; step++)
        {
            DriftAndKick(wave, 0, A1, B2);
            DriftAndKick(wave, 1, A2, B3);
            DriftAndKick(wave, 2, A3, B4);
            DriftAndKick(wave, 2, A3, B3);
            DriftAndKick(wave, 1, A2, B2);

            // A kick leaves |ψ| alone, so a step's last merges with the next step's first.
            DriftAndKick(wave, 0, A1, step < steps ? 2 * B1 : B1);
        }

        // Timing every kick would cost a small grid several per cent, so the first stands for all.
        CostClock.Lap(Phase.Nonlinear, Math.Min(1, kick * ((6.0 * steps) + 1) / (CostClock.Now() - began + 1)), Phase.Fft);
    }

    private void DriftAndKick(ComplexField wave, int which, double a, double b)
    {
        drift.Apply(wave, which, _external?.HoldsNonlinearity == true ? null : nonlinearity, b * _dt);
        _time += a * _dt;
        _external?.Kick(wave, _time, b * _dt);
    }

    private void Kick(ComplexField wave, double b)
    {
        if (_external?.HoldsNonlinearity != true)
        {
            nonlinearity.Kick(wave, b * _dt);
        }

        _external?.Kick(wave, _time, b * _dt);
    }
}
