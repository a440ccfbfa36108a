using System.Numerics;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.InitialData;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Preparation;
using NlsSweep.Physics.Resolution;

namespace NlsSweep.Physics.Scattering;

/// <summary>The exact limits on the whole line of all that a box starts with, to set beside the simulated ones.</summary>
internal static class ExactCheck
{
    /// <summary>Null unless the equation is integrable, and the wave has no jump and dies away.</summary>
    public static ExactLimits? Of(PreparedProblem problem, Outcome simulated)
    {
        if (!problem.Equation.Model.Has(EquationProperties.Integrable) || problem.Field.HasJumps)
        {
            return null;
        }

        InitialField field = problem.Field.Unbounded();
        double reach = field.Reach(wave => Math.Max(26 / Math.Sqrt(wave.Omega), InitialScales.Of(problem.Equation, wave, 1e-20).Reach));
        if (double.IsInfinity(reach))
        {
            return null;
        }

        Grid grid;
        try
        {
            var accuracy = new Accuracy(1e-10, Timed: false);
            Grid first = MeshSizes.FirstGuess(new(1, 0, reach), field.Frequency, accuracy, field.WaveNumber);
            grid = Sampling.Resolve(field.Sample, first, accuracy).Fourier.Grid;
        }
        catch (OutcomeException)
        {
            return null;
        }

        (double scale, double offset) = (Math.Sqrt(problem.Equation.CubicCoefficient / 2), problem.Equation.Nonlinearity.Offset);
        var scattering = new ZakharovShabat(Wave, reach, grid.MaxWaveNumber);
        double v0 = problem.Frame.At(0).Velocity.X1 + problem.Field.Soliton.Velocity.X1;
        IEnumerable<(double Omega, double Velocity)> solitons =
            scattering.Solitons().Select(found => (found.Omega + offset, found.Velocity + v0));
        if ((simulated.Limits?.Omega ?? simulated.End?.Omega, simulated.Limits?.Velocity ?? simulated.End?.Velocity) is ({ } omega, { } v))
        {
            solitons = solitons.OrderBy(found => Math.Abs(found.Omega - omega) + Math.Abs(found.Velocity - v.X1));
        }

        return solitons.ToArray() is [var nearest, ..]
            ? new ExactLimits(scattering.Count(), nearest.Omega, nearest.Velocity)
            : new ExactLimits(scattering.Count(), null, null);

        Complex[] Wave(double[] positions)
        {
            ComplexField wave = field.Sample(positions.Length, j => new SpaceVector(positions[j])).Wave;
            return [.. positions.Select((_, j) => scale * wave[j])];
        }
    }
}
