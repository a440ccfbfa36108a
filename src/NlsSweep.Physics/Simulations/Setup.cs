using NlsSweep.Physics.Grids;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Simulations;

/// <summary>What all the passes of one problem share. It follows from the problem alone, so no checkpoint holds it.</summary>
internal sealed class Setup
{
    // However loose the tolerance, the solution must be followed well enough to tell its fate.
    private const double LoosestRelative = 1e-4;

    public Setup(Problem problem)
    {
        SolverSettings solver = problem.Solver;
        double omega = problem.Initial.Omega0;
        Equation = Equation.For(problem.Model, omega);
        Initial = new InitialWave(Equation, problem.Initial);
        Frame = new LaunchFrame(problem.Initial);

        Survey = Survey.Of(Equation, Initial, 0.05 * Relative(solver.Tolerance, omega));
        if (solver is { Boundary: Boundary.Periodic, HalfWidth: { } period })
        {
            Survey = Survey with { Reach = Math.Min(Survey.Reach, period) };
        }
        else if (double.IsInfinity(Survey.Reach) && solver is not { IsConvergenceStudy: true, FixesBox: true })
        {
            throw new OutcomeException(
                Status.Failed,
                "r0 does not die away far from the soliton; give it an envelope such as exp(-y^2/100), "
                + "or set boundary: periodic with a half_width");
        }

        Accuracy = new Accuracy(Relative(solver.Tolerance, Survey.Frequency), Timed: solver.Until is not null).Times(1);
        if (problem.Initial.Orthogonalize)
        {
            Accuracy fine = Accuracy.Times(0.01);
            Grid grid = GridControl.FirstGuess(Equation.Dimension, fine.PatchWidths / Math.Sqrt(omega), omega, fine);
            Initial.Orthogonalize(Sampling.Resolve(Initial, grid, fine, weightedByProfile: true).Fourier.Grid);
        }
    }

    public Equation Equation { get; }

    public InitialWave Initial { get; }

    public LaunchFrame Frame { get; }

    public Survey Survey { get; }

    /// <summary>The accuracy whose errors are about as large as the tolerance.</summary>
    public Accuracy Accuracy { get; }

    /// <summary>An absolute tolerance on ω and v, which scale as ω and √ω, as a relative one.</summary>
    private static double Relative(double tolerance, double omega) =>
        Math.Min(LoosestRelative, tolerance / Math.Max(omega, Math.Sqrt(omega)));
}
