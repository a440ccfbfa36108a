using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Sifp;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Evolution;

/// <summary>Makes the <see cref="IMethod"/> that the settings ask for.</summary>
internal static class MethodFactory
{
    // Below this the steps are so short that their error is all of fourth order, and there Blanes and Moan's is the smaller.
    private const double FinestForFittedScheme = 9e-10;

    public static IMethod Start(PreparedProblem problem, SolverSettings settings, Accuracy accuracy, Fourier fourier, ComplexField wave)
    {
        SolitonIdentity typed = problem.Field.Identity;
        if (settings.Method == Method.Split)
        {
            return new SplitMethod(
                problem.Equation, accuracy, settings.Follows, fourier, wave, typed, problem.PotentialSurvey?.Potential, problem.Varying)
            {
                CancelsLag = CancelsLag(problem, settings),
                Scheme = SchemeFor(problem, settings, accuracy),
            };
        }

        Soliton? start = problem.Initial.IsOrthogonal
            ? typed.Own
            : new SplitMethod(problem.Equation, accuracy.Times(1e-3), follows: false, fourier, wave, typed, null).Fit?.Soliton;
        return new SifpMethod(problem.Equation, accuracy, fourier, wave, start) { Potential = problem.PotentialSurvey?.Potential };
    }

    public static IMethod Resume(PreparedProblem problem, SolverSettings settings, Accuracy accuracy, MethodState saved) => saved switch
    {
        SplitState split => new SplitMethod(problem.Equation, accuracy, settings.Follows, split)
        {
            CancelsLag = CancelsLag(problem, settings),
            Scheme = SchemeFor(problem, settings, accuracy),
            Varying = problem.Varying,
        },
        SifpState sifp => new SifpMethod(problem.Equation, accuracy, sifp),
        _ => throw new ArgumentException($"No method goes on from a {saved.GetType().Name}.", nameof(saved)),
    };

    /// <summary>The fitted splitting serves where it was measured: on the line, with automatic steps, no drive and a smooth β.</summary>
    private static SplittingScheme SchemeFor(PreparedProblem problem, SolverSettings settings, Accuracy accuracy) =>
        settings.Dt is null && accuracy.Relative >= FinestForFittedScheme && problem is { Varying: null, Equation.Dimension: 1 }
        && problem.Equation.Nonlinearity is PowerLaw { Exponent: >= 1 } or { IsRoughAtZero: false }
            ? SplittingScheme.ForSolitons
            : SplittingScheme.BlanesMoan;

    /// <summary>Only the limits of one stable soliton gain by it. A field or a timed value needs the short step all the same.</summary>
    /// <remarks>It needs a profile in closed form, since the error of a computed one would pass for lag.</remarks>
    private static bool CancelsLag(PreparedProblem problem, SolverSettings settings) =>
        settings is { Until: null, Dt: null, Boundary: Boundary.Absorbing }
        && problem is { Field.IsLone: true, Varying: null, Record.Fields: [], Equation: { Critical: false, BoundStates: SechFamily } }
        && problem.Equation.Model.Has(EquationProperties.Autonomous | EquationProperties.Conservative)
        && !problem.Equation.IsUnstable(problem.Initial.Omega);
}
