using System.Numerics.Tensors;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Lowers the energy at a fixed mass on one mesh, by Newton's method with truncated conjugate gradients (Steihaug 1983).</summary>
/// <remarks>It follows any direction of negative curvature that it meets, so it comes to rest in a minimum and not on a saddle.</remarks>
internal static class Descent
{
    // No step changes ψ by more than this, so that none leaps the barrier that keeps a metastable state from collapse.
    private const double LongestStep = 0.25;

    // The mesh is looked at again after this many steps, or once the wave's height has changed by this factor.
    private const int MostSteps = 12;
    private const double MostGrowth = 1.5;

    // A step this short is taken on trust. After this many of them, what is left is rounding error.
    private const double ShortStep = 1e-6;
    private const int MostShortSteps = 6;

    // After a step this long, ψ is made positive again and the preconditioner is renewed.
    private const double LongStep = 0.05;

    // Conjugate gradients cut the residual by these factors. On one axis they are so cheap that soft modes are settled at once.
    private const double CutOnOneAxis = 1e-6;
    private const double CutOnSeveral = 1e-2;
    private const int MostIterations = 200;

    /// <summary>Takes some steps, and says whether the last was shorter than the tolerance.</summary>
    public static (TrialState State, bool Converged) From(TrialState state, double tolerance)
    {
        (double height, double radius, int shortSteps) = (state.Height, LongestStep, 0);
        Func<double[], double[]>? inverse = null;
        for (int steps = 0; steps < MostSteps && Math.Abs(Math.Log(state.Height / height)) < Math.Log(MostGrowth); steps++)
        {
            double[] h = HessianPotential(state);
            inverse ??= Preconditioner.For(state, h);
            (double[] step, bool whole) = NewtonStep(state, h, inverse, radius);
            double size = state.SizeOf(step);
            TrialState next = Moved(state, step, size);
            while (size > ShortStep && !(state.RiseTo(next) < 0))
            {
                TensorPrimitives.Divide(step, 2, step);
                (size, whole) = (size / 2, false);
                next = Moved(state, step, size);
            }

            (state, radius) = (next, whole ? LongestStep : Math.Min(LongestStep, 3 * size));
            if ((whole && size < tolerance) || (size <= ShortStep && ++shortSteps == MostShortSteps))
            {
                return (state, true);
            }

            inverse = size > LongStep ? null : inverse;
        }

        return (state, false);
    }

    /// <summary>h = V + ω − β − 2ρβ′, the potential of the operator L₊.</summary>
    private static double[] HessianPotential(TrialState state)
    {
        (double[] potential, double[] response) = (state.Mesh.Potential, state.Response);
        return state.Mesh.Map(node => potential[node] + state.Omega - state.Beta[node] - (2 * response[node]));
    }

    private static TrialState Moved(TrialState state, double[] step, double size)
    {
        var values = new double[step.Length];
        TensorPrimitives.Add(state.Psi, step, values);
        if (size > LongStep)
        {
            TensorPrimitives.Abs(values, values);
        }

        return state.With(values);
    }

    /// <summary>Solves L₊·step = −gradient among the steps that keep the mass, and says whether that ended within the radius.</summary>
    private static (double[] Step, bool Whole) NewtonStep(TrialState state, double[] h, Func<double[], double[]> inverse, double radius)
    {
        (ElementMesh mesh, double[] weights, double[] potential) = (state.Mesh, state.Mesh.Weights, state.Mesh.Potential);
        double[] normal = mesh.Map(node => weights[node] * state.Psi[node]);
        double[] across = inverse(normal);
        double[] diagonal = mesh.Map(node => weights[node] * h[node]);
        double[] residual = mesh.Map(node => (normal[node] * (state.Beta[node] - potential[node] - state.Omega)) - state.Stiffened[node]);
        (double[] step, double[] trial, double[] direction) = (new double[mesh.Size], new double[mesh.Size], new double[mesh.Size]);
        (double overlap, double cut) = (Sums.Dot(normal, across), mesh.Axes.Length == 1 ? CutOnOneAxis : CutOnSeveral);
        (double first, double last) = (0, double.PositiveInfinity);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            TensorPrimitives.MultiplyAdd(normal, -Sums.Dot(across, residual) / overlap, residual, residual);
            double[] smoothed = inverse(residual);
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
            if (!(length > 0 && state.SizeOf(trial) < radius))
            {
                TensorPrimitives.MultiplyAdd(direction, (radius - state.SizeOf(step)) / state.SizeOf(direction), step, step);
                return (step, false);
            }

            TensorPrimitives.MultiplyAdd(image, -length, residual, residual);
            (step, trial, last) = (trial, step, square);
        }

        return (step, false);
    }
}
