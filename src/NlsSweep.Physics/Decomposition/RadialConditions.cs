using NlsSweep.Physics.BoundStates;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Decomposition;

/// <summary>
/// The <see cref="OrthogonalityConditions"/> of a radial wave. Those for v and X hold by symmetry, which leaves
/// ⟨R₁, φ⟩ = ⟨R₂, ∂φ/∂ω⟩ = 0, or the same with the two test functions exchanged where the mass is critical.
/// </summary>
internal sealed class RadialConditions(Equation equation, Grid grid)
{
    private readonly double[] _radii = [.. Enumerable.Range(0, grid.Size).Select(grid.Coordinate)];
    private readonly Profile _profile = new(grid.Size);

    /// <summary>Newton's step for ω and Θ from a trial soliton that reaches to a radius, and ∫|R|²φ² / ∫φ⁴ there.</summary>
    public (double[] Step, double Radiation) StepFrom(Soliton trial, ComplexField wave, double radius)
    {
        int count = (int)Math.Min(grid.Size, Math.Ceiling(radius / grid.Spacing));
        equation.BoundStates.Sample(trial.Omega, _radii.AsSpan(0, count), _profile);
        (double[] Test, double[] Slope) plain = (_profile.Phi, _profile.PhiOmega), derived = (_profile.PhiOmega, _profile.PhiOmegaOmega);
        var (first, second) = equation.Critical ? (derived, plain) : (plain, derived);
        (double sin, double cos) = Math.SinCos(trial.Phase);

        // The conditions are g and h. The wave with the trial's phase taken off is f, and ∂f/∂Θ = −i·f.
        double g = 0, gByOmega = 0, gByPhase = 0, h = 0, hByOmega = 0, hByPhase = 0, radiation = 0, soliton = 0;
        for (int shell = 0; shell < count; shell++)
        {
            (double re, double im, double phi, double weight) = (wave.Re[shell], wave.Im[shell], _profile.Phi[shell], grid.Weight(shell));
            (double f1, double f2) = ((re * cos) + (im * sin), (im * cos) - (re * sin));
            double r1 = f1 - phi;
            g += weight * first.Test[shell] * r1;
            gByOmega += weight * ((first.Slope[shell] * r1) - (first.Test[shell] * _profile.PhiOmega[shell]));
            gByPhase += weight * first.Test[shell] * f2;
            h += weight * second.Test[shell] * f2;
            hByOmega += weight * second.Slope[shell] * f2;
            hByPhase -= weight * second.Test[shell] * f1;
            radiation += weight * phi * phi * ((r1 * r1) + (f2 * f2));
            soliton += weight * phi * phi * phi * phi;
        }

        double determinant = (gByOmega * hByPhase) - (gByPhase * hByOmega);
        (double inOmega, double inPhase) = ((g * hByPhase) - (gByPhase * h), (gByOmega * h) - (g * hByOmega));
        return ([inOmega / determinant, inPhase / determinant, 0, 0], radiation / soliton);
    }
}
