using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.GroundStates;

/// <summary>The energy near a wave, to second order in the steps that keep its mass.</summary>
internal sealed class QuadraticModel
{
    // Conjugate gradients cut the residual by these factors. On one axis they are so cheap that soft modes are settled at once.
    private const double CutOnOneAxis = 1e-6;
    private const double CutOnSeveral = 1e-2;
    private const int MostIterations = 200;

    private readonly TrialState _state;
    private readonly Func<double[], double[]> _inverse;
    private readonly double[] _downhill;

    // The gradient of the mass, and the change in ψ that adds mass at the least cost in energy.
    private readonly double[] _normal;
    private readonly double[] _softest;
    private readonly double _overlap;

    /// <param name="state">The wave.</param>
    /// <param name="inverse">The preconditioner.</param>
    public QuadraticModel(TrialState state, Func<double[], double[]> inverse)
    {
        (ElementMesh mesh, double[] weights, double[] potential) = (state.Mesh, state.Mesh.Weights, state.Mesh.Potential);
        (_state, _inverse) = (state, inverse);
        _normal = mesh.Map(node => weights[node] * state.Psi[node]);
        _softest = inverse(_normal);
        _overlap = Sums.Dot(_normal, _softest);
        _downhill = mesh.Map(node => (_normal[node] * (state.Beta[node] - potential[node] - state.Omega)) - state.Stiffened[node]);
        Omega = state.Omega + (Sums.Dot(_softest, _downhill) / _overlap);
    }

    /// <summary>The Lagrange multiplier of the mass. It fits a wave's soft tail, where the wave's own ω fits its stiff core.</summary>
    public double Omega { get; }

    /// <summary>h = V + ω − β − 2ρβ′, the potential of the operator L₊.</summary>
    public static double[] HessianPotential(TrialState state, double omega)
    {
        (double[] potential, double[] response) = (state.Mesh.Potential, state.Response);
        return state.Mesh.Map(node => potential[node] + omega - state.Beta[node] - (2 * response[node]));
    }

    /// <summary>Newton's step, and whether it ended within the radius.</summary>
    public (double[] Step, bool Whole) Minimum(double radius) => Yield(_downhill, radius);

    /// <summary>How far ψ gives way to a force, by truncated conjugate gradients, and if within the radius.</summary>
    public (double[] Step, bool Whole) Yield(double[] force, double radius)
    {
        (ElementMesh mesh, double[] diagonal) = (_state.Mesh, HessianPotential(_state, Omega));
        TensorPrimitives.Multiply(diagonal, mesh.Weights, diagonal);
        double[] residual = [.. force];
        (double[] step, double[] trial, double[] direction) = (new double[mesh.Size], new double[mesh.Size], new double[mesh.Size]);
        (double first, double last, double cut) = (0, double.PositiveInfinity, mesh.Axes.Length == 1 ? CutOnOneAxis : CutOnSeveral);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            TensorPrimitives.MultiplyAdd(_normal, -Sums.Dot(_softest, residual) / _overlap, residual, residual);
            double[] smoothed = _inverse(residual);
            double square = Sums.Dot(residual, smoothed);
            first = iteration == 0 ? square : first;
            if (!(square > cut * cut * first))
            {
                return (step, true);
            }

            TensorPrimitives.MultiplyAdd(direction, square / last, smoothed, direction);
            double[] image = mesh.Stiffen(direction);
            TensorPrimitives.MultiplyAdd(diagonal, direction, image, image);
            double length = square / Sums.Dot(direction, image);
            TensorPrimitives.MultiplyAdd(direction, length, step, trial);
            if (!(length > 0 && _state.SizeOf(trial) < radius))
            {
                TensorPrimitives.MultiplyAdd(direction, (radius - _state.SizeOf(step)) / _state.SizeOf(direction), step, step);
                return (step, false);
            }

            TensorPrimitives.MultiplyAdd(image, -length, residual, residual);
            (step, trial, last) = (trial, step, square);
        }

        return (step, false);
    }

    /// <summary>
    /// The wave after a step. The step adds mass in second order, which is taken out where that costs least. Scaling the whole wave would
    /// strain its core, and a long tail could then move only in tiny steps.
    /// </summary>
    public TrialState Moved(double[] step, bool madePositive)
    {
        var values = new double[step.Length];
        TensorPrimitives.Add(_state.Psi, step, values);
        double excess = _state.Mesh.Inner(step, step) + (2 * Sums.Dot(_normal, step));
        (double linear, double square) = (_state.Mesh.Inner(values, _softest), _state.Mesh.Inner(_softest, _softest));
        if (linear > 0 && (linear * linear) - (square * excess) is > 0 and var discriminant)
        {
            TensorPrimitives.MultiplyAdd(_softest, -excess / (linear + Math.Sqrt(discriminant)), values, values);
        }

        if (madePositive)
        {
            TensorPrimitives.Abs(values, values);
        }

        return _state.With(values);
    }
}
