using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Sifp;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Evolution;

/// <summary>Makes the <see cref="IMethod"/> that the settings ask for.</summary>
internal static class MethodFactory
{
    public static IMethod Start(PreparedProblem setup, SolverSettings settings, Accuracy accuracy, Fourier fourier, ComplexField wave)
    {
        SolitonIdentity typed = setup.Field.SolitonIdentity;
        if (settings.Method == Method.Split)
        {
            return new SplitMethod(setup.Equation, accuracy, settings.Follows, fourier, wave, typed, setup.PotentialSurvey?.Potential)
            {
                CancelsLag = CancelsLag(setup, settings),
            };
        }

        Soliton? start = setup.Initial.IsOrthogonal
            ? typed.Own
            : new SplitMethod(setup.Equation, accuracy.Times(1e-3), follows: false, fourier, wave, typed, null).Fit?.Soliton;
        return new SifpMethod(setup.Equation, accuracy, fourier, wave, start) { Potential = setup.PotentialSurvey?.Potential };
    }

    public static IMethod Resume(PreparedProblem setup, SolverSettings settings, Accuracy accuracy, MethodState saved) => saved.Sifp is { } sifp
        ? new SifpMethod(setup.Equation, accuracy, sifp)
        : new SplitMethod(setup.Equation, accuracy, settings.Follows, saved.Split!) { CancelsLag = CancelsLag(setup, settings) };

    public static MethodState Save(IMethod method) => new((method as SplitMethod)?.Save(), (method as SifpMethod)?.Save());

    /// <summary>Only the limits of one stable soliton gain by it. A field or a timed value needs the short step all the same.</summary>
    /// <remarks>It needs a profile in closed form, since the error of a computed one would pass for lag.</remarks>
    private static bool CancelsLag(PreparedProblem setup, SolverSettings settings) =>
        settings is { Until: null, Dt: null, Boundary: Boundary.Absorbing }
        && setup is { Field.IsLone: true, Record.Fields: [], Equation: { Critical: false, BoundStates: SechFamily } }
        && !setup.Equation.IsUnstable(setup.Initial.Omega);
}
