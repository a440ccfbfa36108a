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
    private readonly PerShare<ComplexField> _columns = new(() => new ComplexField(AxisProduct.Lines * grid.Points));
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

    public void Apply(ComplexField wave, ReadOnlySpan<Stage> stages, Nonlinearity? law)
    {
        // Each pass turns the axes round by one place. They end in their order if the passes that are saved make whole turns.
        int joined = (stages.Length - 1) / grid.Dimension * grid.Dimension;
        int passes = (stages.Length * grid.Dimension) - joined;
        ComplexField source = wave;
        for (int stage = 0; stage < stages.Length; stage++)
        {
            AxisProduct flow = _flows[stages[stage].Drift];
            for (int axis = stage > 0 && stage <= joined ? 1 : 0; axis < grid.Dimension; axis++)
            {
                bool isLast = axis == grid.Dimension - 1;
                ComplexField target = --passes % grid.Dimension is > 0 and var place ? _between[place - 1] : wave;
                AxisProduct? next = isLast && stage < joined ? _flows[stages[stage + 1].Drift] : null;
                AlongSlowestAxis(flow, source, target, isLast ? law : null, stages[stage].Kick, next);
                source = target;
            }
        }
    }

    private void AlongSlowestAxis(
        AxisProduct flow, ComplexField source, ComplexField target, Nonlinearity? law, double kick, AxisProduct? next)
    {
        int cells = AxisProduct.Lines * grid.Points;
        ThreadTeam.For(grid.Size / cells, 4L * grid.Size, share =>
        {
            for (int block = share.Start; block < share.End; block++)
            {
                Span<double> re = target.Re.Slice(block * cells, cells), im = target.Im.Slice(block * cells, cells);
                flow.Apply(source, block * AxisProduct.Lines, re, im, _parts[share]);
                law?.Kick(re, im, kick);
                if (next is not null)
                {
                    ComplexField columns = _columns[share];
                    Transposition.Copy(re, grid.Points, columns.Re, AxisProduct.Lines, AxisProduct.Lines, grid.Points);
                    Transposition.Copy(im, grid.Points, columns.Im, AxisProduct.Lines, AxisProduct.Lines, grid.Points);
                    next.Apply(columns, 0, re, im, _parts[share]);
                }
            }
        });
    }
}
