using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Nonlinearities;

namespace NlsSweep.Physics.Splitting;

/// <summary>The drift in a box with a <see cref="MatchedLayer"/>: the dense matrix exp(i·t·d²/dz²), along each axis in turn.</summary>
/// <remarks>A negative time amplifies what is in the layer, but never by more than the earlier drifts of its step have damped it.</remarks>
internal sealed class MatchedDrift(Grid grid, MatchedLayer layer) : IDrift
{
    // A time is cut to this many bits, so that a step which changes only by rounding keeps its matrices.
    private const int Bits = 42;

    private readonly MatrixExponential _even = new(layer.SecondDerivative(1));
    private readonly MatrixExponential _odd = new(layer.SecondDerivative(-1));
    private readonly ComplexField[] _between = [.. Enumerable.Range(1, grid.Dimension - 1).Select(_ => new ComplexField(grid.Size))];
    private readonly PerShare<ComplexField> _parts = new(() => new ComplexField(AxisProduct.Lines * grid.Points));
    private double[] _times = [];
    private AxisProduct[] _flows = [];

    public void Prepare(ReadOnlySpan<double> times)
    {
        double[] rounded = Array.ConvertAll(
            times.ToArray(), time => Math.ScaleB(Math.Round(Math.ScaleB(time, Bits - Math.ILogB(time))), Math.ILogB(time) - Bits));
        if (!rounded.SequenceEqual(_times))
        {
            _times = rounded;
            _flows = Array.ConvertAll(rounded, time => new AxisProduct(_even.At(new Complex(0, time)), _odd.At(new Complex(0, time))));
        }
    }

    public void Apply(ComplexField wave, int time, Nonlinearity? law, double kick)
    {
        ComplexField source = wave;
        foreach (ComplexField target in _between)
        {
            AlongSlowestAxis(_flows[time], source, target, null, 0);
            source = target;
        }

        AlongSlowestAxis(_flows[time], source, wave, law, kick);
    }

    private void AlongSlowestAxis(AxisProduct flow, ComplexField source, ComplexField target, Nonlinearity? law, double kick)
    {
        int cells = AxisProduct.Lines * grid.Points;
        ThreadTeam.For(grid.Size / cells, 4L * grid.Size, share =>
        {
            for (int block = share.Start; block < share.End; block++)
            {
                flow.Apply(source, target, block * AxisProduct.Lines, _parts[share]);
                law?.Kick(target.Re.Slice(block * cells, cells), target.Im.Slice(block * cells, cells), kick);
            }
        });
    }
}
