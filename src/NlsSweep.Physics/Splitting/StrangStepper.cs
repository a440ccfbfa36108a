using NlsSweep.Physics.Costs;
using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>Steps a wave on the line through jumps and deltas, by Strang's splitting: half a kick, a drift, and half a kick.</summary>
/// <remarks>
/// Such a potential couples the slow waves to every mode of the mesh, so no mode may turn once in a step. The step then goes as the
/// square of the spacing, and a higher order would gain nothing.
/// </remarks>
internal sealed class StrangStepper(Fourier fourier, Nonlinearity nonlinearity)
{
    private readonly ComplexField _drift = fourier.NewMultiplier();
    private MeshDeltas? _deltas;
    private double _dt = double.NaN;

    /// <summary>The longest step on a grid. Its highest mode then turns by about 2.5 radians.</summary>
    public static double LongestStep(Grid grid) => grid.Spacing * grid.Spacing / 4;

    /// <param name="wave">ψ.</param>
    /// <param name="stride">The steps.</param>
    /// <param name="external">V without its deltas, and whatever else acts on each cell.</param>
    /// <param name="offsets">Each delta's place, from the grid's middle.</param>
    /// <param name="strengths">Gives their strengths at a time.</param>
    public void Advance(ComplexField wave, Stride stride, IExternalTerm external, double[] offsets, Func<double, double[]> strengths)
    {
        if (offsets.Length > 0 && _deltas?.Offsets.SequenceEqual(offsets) != true)
        {
            _deltas = new MeshDeltas(fourier.Grid, offsets);
        }

        if (stride.Dt != _dt)
        {
            fourier.SetFlow(_drift, _dt = stride.Dt);
        }

        CostClock.Lap(Phase.Other);
        for (int step = 0; step <= stride.Steps; step++)
        {
            (double time, double share) = (stride.Start + (step * _dt), step == 0 || step == stride.Steps ? 0.5 : 1);
            if (step > 0)
            {
                fourier.Apply(wave, _drift);
            }

            // The deltas do not commute with the rest, and so have half of their kick on each side.
            double[] now = strengths(time);
            KickDeltas(wave, step > 0 ? now : []);
            if (!external.HoldsNonlinearity)
            {
                nonlinearity.Kick(wave, share * _dt);
            }

            external.Kick(wave, time, share * _dt);
            KickDeltas(wave, step < stride.Steps ? now : []);
        }

        CostClock.Lap(Phase.Nonlinear, 0.5, Phase.Fft);
    }

    private void KickDeltas(ComplexField wave, double[] strengths)
    {
        if (strengths.Length > 0)
        {
            _deltas!.HalfKick(wave, strengths, _dt);
        }
    }
}
