using System.Numerics;
using NlsSweep.Physics.Frames;
using NlsSweep.Physics.Grids;

namespace NlsSweep.Physics.Outcomes;

/// <summary>The whole wave at one time. It is kept as the solver had it, smooth in its window, and u is rebuilt on demand.</summary>
/// <param name="Time">When.</param>
/// <param name="Grid">The grid around the window's origin.</param>
/// <param name="Clear">The half width within which the wave is the equation's. Beyond it lies the layer, or a mirror image.</param>
/// <param name="Window">The window, in the lab frame.</param>
/// <param name="Soliton">The soliton in the lab frame, or null if there is none.</param>
/// <param name="Re">The wave's real part.</param>
/// <param name="Im">Its imaginary part.</param>
/// <param name="Phi">φ at each cell, or nothing if there is no soliton.</param>
internal sealed record Snapshot(
    double Time, Grid Grid, double Clear, Window Window, Soliton? Soliton, double[] Re, double[] Im, double[] Phi)
{
    /// <summary>The error of u, or null if no other pass has checked it.</summary>
    public FieldError? Error { get; init; }

    /// <summary>The error of u at a place in the lab frame.</summary>
    public double? ErrorAt(SpaceVector x) => (x - Window.Origin).Largest() <= Error?.Reach ? Error?.Inner : Error?.Outer;

    /// <summary>The lab coordinates of the clear cells along each axis.</summary>
    public double[][] ClearAxes() =>
    [
        .. Enumerable.Range(0, Grid.Dimension).Select(axis => Enumerable.Range(0, Grid.Points)
            .Select(Grid.Coordinate).Where(IsClear).Select(y => y + Window.Origin[axis]).ToArray()),
    ];

    /// <summary>x, u, φ and R at each clear cell, where u = exp(iθ)·(φ + R). Axis 0 varies fastest.</summary>
    public IEnumerable<(SpaceVector X, Complex U, double Phi, Complex R)> Cells()
    {
        // Only a periodic box is clear to its edge. There θ is measured from the soliton's nearest image.
        double period = Clear < Grid.HalfWidth ? double.PositiveInfinity : 2 * Grid.HalfWidth;
        for (int cell = 0; cell < Re.Length; cell++)
        {
            if (Grid.Position(cell) is var y && IsClear(y.Largest()))
            {
                SpaceVector x = Window.Origin + y;
                Complex u = Carrier(y) * new Complex(Re[cell], Im[cell]);
                yield return Soliton is { } soliton ? (x, u, Phi[cell], (u * Turn(-Theta(soliton, x))) - Phi[cell]) : (x, u, 0, u);
            }
        }

        double Theta(Soliton soliton, SpaceVector x) => soliton.Phase + (soliton.Velocity.Dot((x - soliton.Position).Wrapped(period)) / 2);
    }

    /// <summary>u at every combination of these lab coordinates, by trigonometric interpolation, or zero if not clear.</summary>
    public Complex[] At(double[][] axes)
    {
        Complex[] values = [.. Re.Zip(Im, (re, im) => new Complex(re, im))];
        for (int axis = 0, stride = 1; axis < Grid.Dimension; stride *= axes[axis++].Length)
        {
            values = Interpolate(values, stride, axes[axis], axis);
        }

        return values;
    }

    private static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, angle);

    private bool IsClear(double y) => Math.Abs(y) <= Clear * (1 + 1e-12);

    private Complex Carrier(SpaceVector y) => Turn(Window.Phase + (Window.Velocity.Dot(y) / 2));

    /// <summary>Replaces one axis by other places along it, with that axis's part of the carrier.</summary>
    private Complex[] Interpolate(Complex[] values, int stride, double[] places, int axis)
    {
        int points = Grid.Points;
        int slabs = values.Length / (stride * points);
        var result = new Complex[slabs * places.Length * stride];
        for (int place = 0; place < places.Length; place++)
        {
            double y = places[place] - Window.Origin[axis];
            Complex carrier = Turn((axis == 0 ? Window.Phase : 0) + (Window.Velocity[axis] * y / 2));
            for (int j = 0; j < points && IsClear(y); j++)
            {
                double cells = Math.IEEERemainder((y - Grid.Coordinate(j)) / Grid.Spacing, points);
                Complex weight = carrier * (Math.Abs(cells) < 1e-10 ? 1 : double.SinPi(cells) / (points * double.TanPi(cells / points)));
                for (int slab = 0; slab < slabs; slab++)
                {
                    (int from, int to) = (((slab * points) + j) * stride, ((slab * places.Length) + place) * stride);
                    for (int inner = 0; inner < stride; inner++)
                    {
                        result[to + inner] += weight * values[from + inner];
                    }
                }
            }
        }

        return result;
    }
}
