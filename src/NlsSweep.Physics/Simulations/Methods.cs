using NlsSweep.Physics.Decomposition;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Resolution;
using NlsSweep.Physics.Sifp;
using NlsSweep.Physics.Splitting;

namespace NlsSweep.Physics.Simulations;

/// <summary>Makes the <see cref="IMethod"/> that the settings ask for.</summary>
internal static class Methods
{
    public static IMethod Start(Setup setup, SolverSettings settings, Accuracy accuracy, Fourier fourier, ComplexField wave)
    {
        Lineup typed = setup.Scene.Lineup;
        if (settings.Method == Method.Split)
        {
            return new SplitMethod(setup.Equation, accuracy, settings.Follows, fourier, wave, typed, setup.Terrain?.Potential);
        }

        Soliton? start = setup.Initial.IsOrthogonal
            ? typed.Own
            : new SplitMethod(setup.Equation, accuracy.Times(1e-3), follows: false, fourier, wave, typed, null).Sighting?.Soliton;
        return new SifpMethod(setup.Equation, accuracy, fourier, wave, start) { Potential = setup.Terrain?.Potential };
    }

    public static IMethod Resume(Setup setup, SolverSettings settings, Accuracy accuracy, MethodState saved) => saved.Sifp is { } sifp
        ? new SifpMethod(setup.Equation, accuracy, sifp)
        : new SplitMethod(setup.Equation, accuracy, settings.Follows, saved.Split!);
}
