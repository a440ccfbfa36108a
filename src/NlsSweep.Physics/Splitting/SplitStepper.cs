using System.Numerics.Tensors;
using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>
/// Steps i ∂ψ/∂t + Δψ + (β(|ψ|²) − V)ψ = 0 by a <see cref="SplittingScheme"/>. A step alternates kicks, ψ ← ψ·exp(i·b·τ·(β − V)), with
/// drifts, ψ̂ ← ψ̂·exp(−i·a·τ·k²). On a line of usual length it allocates nothing.
/// </summary>
internal sealed class SplitStepper(IDrift drift, Nonlinearity nonlinearity)
{
    private double _dt = double.NaN;
    private IExternalTerm? _external;
    private double _time;

    public SplitStepper(Fourier fourier, Nonlinearity nonlinearity)
        : this(new FourierDrift(fourier), nonlinearity)
    {
    }

    public SplittingScheme Scheme { get; init; } = SplittingScheme.BlanesMoan;

    /// <param name="wave">ψ.</param>
    /// <param name="dt">τ.</param>
    /// <param name="steps">How many steps to take.</param>
    /// <param name="external">The rest of the kick, such as −V.</param>
    /// <param name="start">The time before the first step. Time passes in the drifts, which keeps the order for a driven term.</param>
    public void Advance(ComplexField wave, double dt, int steps, IExternalTerm? external = null, double start = 0)
    {
        (_external, _time) = (external, start);
        ReadOnlySpan<double> a = Scheme.Drifts, b = Scheme.Kicks;
        if (dt != _dt)
        {
            _dt = dt;
            Span<double> times = stackalloc double[(a.Length + 1) / 2];
            TensorPrimitives.Multiply(a[..times.Length], dt, times);
            drift.Prepare(times);
        }

        CostClock.Lap(Phase.Other);
        long began = CostClock.Now();
        Kick(wave, b[0]);
        long kick = CostClock.Now() - began;
        for (int step = 1; step <= steps; step++)
        {
            for (int stage = 0, last = a.Length - 1; stage <= last; stage++)
            {
                // A kick leaves |ψ| alone, so a step's last merges with the next step's first.
                double merged = stage == last && step < steps ? b[0] : 0;
                DriftAndKick(wave, Math.Min(stage, last - stage), a[stage], b[stage + 1] + merged);
            }
        }

        // Timing every kick would cost a small grid several per cent, so the first stands for all.
        CostClock.Lap(Phase.Nonlinear, Math.Min(1, kick * ((a.Length * steps) + 1.0) / (CostClock.Now() - began + 1)), Phase.Fft);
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
