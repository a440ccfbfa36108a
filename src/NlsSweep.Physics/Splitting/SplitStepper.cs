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
    // The drift saves a pass between any two stages that it is given together.
    private const int StepsAtOnce = 8;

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
        Span<Stage> stages = stackalloc Stage[StepsAtOnce * a.Length];
        for (int step = 1, count = 0; step <= steps; step++)
        {
            for (int stage = 0, last = a.Length - 1; stage <= last; stage++)
            {
                // A kick leaves |ψ| alone, so a step's last merges with the next step's first.
                double merged = stage == last && step < steps ? b[0] : 0;
                stages[count++] = new Stage(Math.Min(stage, last - stage), (b[stage + 1] + merged) * dt);
            }

            if (count == stages.Length || step == steps)
            {
                DriftAndKick(wave, stages[..count]);
                count = 0;
            }
        }

        // Timing every kick would cost a small grid several per cent, so the first stands for all.
        CostClock.Lap(Phase.Nonlinear, Math.Min(1, kick * ((a.Length * steps) + 1.0) / (CostClock.Now() - began + 1)), Phase.Fft);
    }

    private void DriftAndKick(ComplexField wave, ReadOnlySpan<Stage> stages)
    {
        if (_external is null)
        {
            drift.Apply(wave, stages, nonlinearity);
            return;
        }

        // An external term needs each cell's place, so it takes the whole field after each stage.
        foreach (Stage stage in stages)
        {
            drift.Apply(wave, [stage], _external.HoldsNonlinearity ? null : nonlinearity);
            _time += Scheme.Drifts[stage.Drift] * _dt;
            _external.Kick(wave, _time, stage.Kick);
        }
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
