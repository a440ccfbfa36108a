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
    private readonly Dictionary<double, MeshDelta> _deltas = [];
    private double _dt = double.NaN;

    /// <summary>The longest step on a grid. Its highest mode then turns by about 2.5 radians.</summary>
    public static double LongestStep(Grid grid) => grid.Spacing * grid.Spacing / 4;

    /// <param name="wave">ψ.</param>
    /// <param name="stride">The steps.</param>
    /// <param name="external">V without its deltas, and whatever else acts on each cell.</param>
    /// <param name="deltas">Gives each delta's offset from the grid's middle, and its strength at a time.</param>
    public void Advance(ComplexField wave, Stride stride, IExternalTerm external, Func<double, (double, double)[]> deltas)
    {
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

            // A delta between cells does not commute with the rest, and so has half of its kick on each side.
            (double, double)[] now = deltas(time);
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

    private MeshDelta DeltaAt(double offset)
    {
        if (!_deltas.TryGetValue(offset, out MeshDelta? delta))
        {
            // The offsets change whenever the window moves.
            if (_deltas.Count > 2 * SharpFeatures.MostPlaces)
            {
                _deltas.Clear();
            }

            delta = _deltas[offset] = new MeshDelta(fourier.Grid, offset);
        }

        return delta;
    }

    private void KickDeltas(ComplexField wave, (double Offset, double Strength)[] deltas)
    {
        foreach ((double offset, double strength) in deltas)
        {
            DeltaAt(offset).HalfKick(wave, strength, _dt);
        }
    }
}
