using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;

namespace NlsSweep.Physics.Outcomes;

/// <summary>A snapshot on a line along the first axis, which can be read at any x₁ in the lab frame.</summary>
internal sealed class WaveLine
{
    private readonly Snapshot _field;
    private readonly Grid _line;

    // u and exp(iθ)·φ at the nodes, less the window's carrier, which leaves them smooth.
    private readonly ComplexField _wave;
    private readonly ComplexField _soliton;

    /// <param name="field">The snapshot.</param>
    /// <param name="through">A place on the line. A radial wave is always read through its middle.</param>
    public WaveLine(Snapshot field, SpaceVector through)
    {
        (Grid grid, SpaceVector origin) = (field.Grid, field.Window.Origin);
        (_field, _line) = (field, new Grid(1, grid.Points, grid.HalfWidth));
        SpaceVector aside = grid.IsRadial ? default : (through - origin) with { X1 = 0 };
        (_wave, _soliton) = (OnTheLine(field.Re, field.Im), new ComplexField(_line.Points));
        if (field.Soliton is null)
        {
            return;
        }

        ComplexField phi = OnTheLine(field.Phi, new double[field.Phi.Length]);
        for (int node = 0; node < _line.Points; node++)
        {
            _soliton[node] = SolitonAt(field, Place(node), phi.Re[node]);
        }

        SpaceVector Place(int node) => aside with { X1 = _line.Coordinate(node) };

        ComplexField OnTheLine(double[] re, double[] im)
        {
            var whole = ComplexField.From(re, im);
            if (grid.Dimension == 1)
            {
                return whole;
            }

            var line = new ComplexField(_line.Points);
            for (int node = 0; node < _line.Points; node++)
            {
                line[node] = Interpolation.At(whole, grid, Place(node));
            }

            return line;
        }
    }

    /// <summary>Where the part that is not damped begins.</summary>
    public double From => _field.Window.Origin.X1 - _field.Clear;

    /// <summary>Where it ends.</summary>
    public double To => _field.Window.Origin.X1 + _field.Clear;

    /// <summary>The lowest and the highest corner of that part of the box.</summary>
    public SpaceVector[] Corners => [_field.Window.Origin.Map(x => x - _field.Clear), _field.Window.Origin.Map(x => x + _field.Clear)];

    public double Spacing => _line.Spacing;

    /// <summary>|u|, φ and |R| in any cell of a snapshot.</summary>
    public static (double U, double Phi, double R) PartsAt(Snapshot field, int cell)
    {
        (var wave, double phi) = (new Complex(field.Re[cell], field.Im[cell]), field.Soliton is null ? 0 : field.Phi[cell]);
        return (wave.Magnitude, phi, (wave - SolitonAt(field, field.Grid.Position(cell), phi)).Magnitude);
    }

    public bool Holds(double x) => x >= From && x <= To;

    /// <summary>x₁ and |u| at each node that is not damped.</summary>
    public (double X, double Height)[] Nodes()
    {
        List<(double, double)> nodes = [];
        for (int node = 0; node < _line.Points; node++)
        {
            if (Math.Abs(_line.Coordinate(node)) <= _field.Clear)
            {
                nodes.Add((_field.Window.Origin.X1 + _line.Coordinate(node), _wave[node].Magnitude));
            }
        }

        return [.. nodes];
    }

    /// <summary>The corners of the part of the whole box that is above a share of its height, and above a least height.</summary>
    public SpaceVector[] CornersAbove(double share, double least)
    {
        (Grid grid, var density) = (_field.Grid, new double[_field.Re.Length]);
        Pointwise.Density(_field.Re, _field.Im, density);
        double level = Math.Max(share * share * density.Max(), least * least);
        SpaceVector[] above = [.. Enumerable.Range(0, density.Length).Where(cell => density[cell] > level).Select(grid.Position)
            .Where(y => y.Largest() <= _field.Clear)];
        return above is [] ? [] : [Corner(-1), Corner(1)];

        SpaceVector Corner(int sign) => _field.Window.Origin
            + SpaceVector.From(grid.Dimension, axis => sign * above.Max(y => grid.IsRadial ? y.X1 : sign * y[axis]));
    }

    /// <summary>u on the line of a one-dimensional wave. Otherwise it lacks a phase that is the same all along the line.</summary>
    public Complex U(double x) => Interpolation.At(_wave, _line, Inside(x)) * Complex.FromPolarCoordinates(1, Carrier(_field, Inside(x)));

    /// <summary>φ and |R|. Where there is no soliton, φ is zero and R is u.</summary>
    public (double Phi, double R) Parts(double x)
    {
        (Complex wave, Complex soliton) = (Interpolation.At(_wave, _line, Inside(x)), Interpolation.At(_soliton, _line, Inside(x)));
        return (soliton.Magnitude, (wave - soliton).Magnitude);
    }

    private static double Carrier(Snapshot field, SpaceVector y) => field.Window.Phase + (field.Window.Velocity.Dot(y) / 2);

    /// <summary>exp(iθ)·φ less the carrier. In a periodic box θ is measured from the soliton's nearest image.</summary>
    private static Complex SolitonAt(Snapshot field, SpaceVector y, double phi)
    {
        if (field.Soliton is not { } soliton)
        {
            return 0;
        }

        double theta = soliton.Phase + (soliton.Velocity.Dot((field.Window.Origin + y - soliton.Position).Wrapped(field.Period)) / 2);
        return Complex.FromPolarCoordinates(phi, theta - Carrier(field, y));
    }

    private SpaceVector Inside(double x) => new(x - _field.Window.Origin.X1);
}
