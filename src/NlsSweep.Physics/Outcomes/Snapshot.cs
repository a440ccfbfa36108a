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

    /// <summary>Whether the window's carrier makes whole turns across the box. Only then is u periodic in a periodic box.</summary>
    public bool CarrierFits => Enumerable.Range(0, Grid.Dimension)
        .All(axis => Math.Abs(Math.IEEERemainder(Window.Velocity[axis] * Grid.HalfWidth, Math.Tau)) < 1e-9);

    /// <summary>The length after which the box repeats itself. Only a periodic one is clear to its edge.</summary>
    public double Period => Clear < Grid.HalfWidth ? double.PositiveInfinity : 2 * Grid.HalfWidth;

    /// <summary>The error of u at a place in the lab frame.</summary>
    public double? ErrorAt(SpaceVector x) => (x - Window.Origin).Largest() <= Error?.Reach ? Error?.Inner : Error?.Outer;

    /// <summary>The lab coordinates of the clear cells along each axis.</summary>
    public double[][] ClearAxes() =>
    [
        .. Enumerable.Range(0, Grid.Dimension).Select(axis => Enumerable.Range(0, Grid.Points)
            .Select(Grid.Coordinate).Where(IsClear).Select(y => y + Window.Origin[axis]).ToArray()),
    ];

    /// <summary>One of every combination of some lab coordinates, by its number. Axis 0 varies fastest.</summary>
    public static SpaceVector Place(double[][] axes, int number)
    {
        Span<double> place = stackalloc double[axes.Length];
        for (int axis = 0; axis < axes.Length; number /= axes[axis++].Length)
        {
            place[axis] = axes[axis][number % axes[axis].Length];
        }

        return SpaceVector.From(place);
    }

    /// <summary>x, u, φ and R at each clear cell, where u = exp(iθ)·(φ + R). Axis 0 varies fastest.</summary>
    public IEnumerable<(SpaceVector X, Complex U, double Phi, Complex R)> Cells()
    {
        for (int cell = 0; cell < Re.Length; cell++)
        {
            if (Grid.Position(cell) is var y && IsClear(y.Largest()))
            {
                SpaceVector x = Window.Origin + y;
                (Complex u, double phi) = (Carrier(y) * new Complex(Re[cell], Im[cell]), Soliton is null ? 0 : Phi[cell]);
                yield return (x, u, phi, Radiation(x, u, phi));
            }
        }
    }

    /// <summary>u at every combination of these lab coordinates, by trigonometric interpolation, or zero if not clear.</summary>
    public Complex[] At(double[][] axes) => Interpolated([.. Re.Zip(Im, (re, im) => new Complex(re, im))], axes, (axis, y) =>
        IsClear(y) ? Turn((axis == 0 ? Window.Phase : 0) + (Window.Velocity[axis] * y / 2)) : 0);

    /// <summary>u, φ and R at every combination of these lab coordinates, or null if not clear.</summary>
    /// <param name="axes">The coordinates along each axis.</param>
    /// <param name="repeats">Whether the box is periodic, and stands for its images too.</param>
    public Sample?[] On(double[][] axes, bool repeats)
    {
        Complex[] wave = Interpolated([.. Re.Zip(Im, (re, im) => new Complex(re, im))], axes, (_, y) => Holds(y) ? 1 : 0);
        Complex[]? profile = Soliton is null ? null : Interpolated([.. Phi.Select(phi => (Complex)phi)], axes, (_, y) => Holds(y) ? 1 : 0);
        var samples = new Sample?[wave.Length];
        for (int number = 0; number < samples.Length; number++)
        {
            if (Place(axes, number) - Window.Origin is var y && Holds(y.Largest()))
            {
                (SpaceVector inBox, double phi) = (y.Wrapped(Period), profile?[number].Real ?? 0);
                samples[number] = new(Carrier(y) * wave[number], phi, Radiation(Window.Origin + inBox, Carrier(inBox) * wave[number], phi));
            }
        }

        return samples;

        bool Holds(double y) => repeats || IsClear(y);
    }

    private static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, angle);

    private bool IsClear(double y) => Math.Abs(y) <= Clear * (1 + 1e-12);

    private Complex Carrier(SpaceVector y) => Turn(Window.Phase + (Window.Velocity.Dot(y) / 2));

    /// <summary>R = u·exp(−iθ) − φ. In a periodic box θ is measured from the soliton's nearest image.</summary>
    private Complex Radiation(SpaceVector x, Complex u, double phi) => Soliton is { } soliton
        ? (u * Turn(-(soliton.Phase + (soliton.Velocity.Dot((x - soliton.Position).Wrapped(Period)) / 2)))) - phi
        : u;

    /// <summary>Values on the grid at every combination of some lab coordinates, times a factor for each axis and its y.</summary>
    private Complex[] Interpolated(Complex[] values, double[][] axes, Func<int, double, Complex> factor)
    {
        var interpolation = new TrigonometricInterpolation(Grid);
        for (int axis = 0, stride = 1; axis < Grid.Dimension; stride *= axes[axis++].Length)
        {
            double origin = Window.Origin[axis];
            values = interpolation.Along(values, stride, [.. axes[axis].Select(x => (x - origin, factor(axis, x - origin)))]);
        }

        return values;
    }

    /// <summary>The wave at one place, where u = exp(iθ)·(φ + R).</summary>
    internal readonly record struct Sample(Complex U, double Phi, Complex R);
}
