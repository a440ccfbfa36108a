using System.Numerics.Tensors;

namespace NlsSweep.Physics.GroundStates;

/// <summary>Lowers the energy at a fixed mass on one mesh, by Newton's method with steps of limited length.</summary>
/// <remarks>It follows any direction of negative curvature that it meets, so it comes to rest in a minimum and not on a saddle.</remarks>
internal static class Descent
{
    // No step changes ψ by more than this, so that none leaps the barrier that keeps a metastable state from collapse.
    private const double LongestStep = 0.25;

    // The mesh is looked at again after this many steps, or once the wave's height has grown by this factor.
    private const int MostSteps = 12;
    private const double MostGrowth = 1.5;

    // A step this short is taken on trust. After this many of them, what is left is rounding error.
    private const double ShortStep = 1e-6;
    private const int MostShortSteps = 6;

    // A whole step leaves about a hundredth of itself as error, so on several axes, where steps are dear, one this many tolerances
    // long is the last.
    private const double LastStepOnSeveral = 10;

    // After a step this long, ψ is made positive again and the preconditioner is renewed.
    private const double LongStep = 0.05;

    /// <summary>Takes some steps, and says whether they have reached the minimum to the tolerance.</summary>
    public static (TrialState State, bool Converged) From(TrialState state, double tolerance)
    {
        (double height, double radius, int shortSteps) = (state.Height, LongestStep, 0);
        (double omega, double builtFor) = (state.Omega, state.Omega);
        double lastStep = state.Mesh.Axes.Length == 1 ? tolerance : LastStepOnSeveral * tolerance;
        Func<double[], double[]>? inverse = null;
        for (int steps = 0; steps < MostSteps && state.Height < MostGrowth * height; steps++)
        {
            if (inverse is null || Math.Abs(omega - builtFor) > state.FrequencyScale / 2 || state.Mesh.Axes.Length == 1)
            {
                (inverse, builtFor) = (Preconditioner.For(state, QuadraticModel.HessianPotential(state, omega)), omega);
            }

            var model = new QuadraticModel(state, inverse);
            (double[] step, bool whole) = model.Minimum(radius);
            double size = state.SizeOf(step);
            TrialState next = model.Moved(step, size > LongStep);
            while (size > ShortStep && !(state.RiseTo(next) < 0))
            {
                TensorPrimitives.Divide(step, 2, step);
                (size, whole) = (size / 2, false);
                next = model.Moved(step, size > LongStep);
            }

            (state, omega, radius) = (next, model.Omega, whole ? LongestStep : Math.Min(LongestStep, 3 * size));
            if ((whole && size < lastStep) || (size <= ShortStep && ++shortSteps == MostShortSteps))
            {
                return (state, true);
            }

            inverse = size > LongStep ? null : inverse;
        }

        return (state, false);
    }
}
