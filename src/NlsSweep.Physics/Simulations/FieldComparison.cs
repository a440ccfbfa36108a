using System.Numerics;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Physics.Simulations;

/// <summary>Gives each field that a pass has recorded an error, from its distance to the same field of another pass.</summary>
internal static class FieldComparison
{
    // On the line every cell is compared, by polynomial interpolation on a finer mesh. That is good to 1e-13 at half the highest wave
    // number.
    private const int Refinement = 8;
    private const int Stencil = 12;

    // Beyond one dimension about this many places along each axis are, and the largest distance may lie between them.
    private const int PlacesInPlane = 128;
    private const int PlacesInSpace = 48;

    private static readonly double[] Barycentric =
        [.. Enumerable.Range(0, Stencil)
            .Select(node => Math.Pow(-1, node) * MathNet.Numerics.SpecialFunctions.Binomial(Stencil - 1, node))];

    /// <param name="recording">The recording to report.</param>
    /// <param name="other">That of the pass which checks it.</param>
    /// <param name="factor">The share of their distance that is the error.</param>
    /// <param name="least">Gives the least error at a time, as a share of the field's height.</param>
    public static Recording? WithErrors(Recording? recording, Recording? other, double factor, Func<double, double> least) =>
        recording is null ? null : recording with
        {
            Fields = Array.ConvertAll(recording.Fields, field => other?.Fields.FirstOrDefault(twin => twin.Time == field.Time) is { } twin
                ? field with { Error = ErrorOf(field, twin, factor, least(field.Time)) }
                : field),
        };

    private static FieldError ErrorOf(Snapshot field, Snapshot twin, double factor, double least)
    {
        double reach = Math.Min(field.Clear, twin.Error?.Reach ?? twin.Clear) - (field.Window.Origin - twin.Window.Origin).Largest();
        bool wraps = field.Grid.Dimension == 1 && field.Clear == field.Grid.HalfWidth && twin.Clear == field.Clear;
        reach = wraps ? field.Clear : reach;
        (double height, double within, double beyond) = (0, 0, 0);
        foreach ((SpaceVector x, Complex u, Complex other) in field.Grid.Dimension == 1 ? OnLine(field, twin) : InSpace(field, twin))
        {
            (height, double distance) = (Math.Max(height, u.Magnitude), (u - other).Magnitude);
            (within, beyond) = (x - field.Window.Origin).Largest() <= reach
                ? (Math.Max(within, distance), beyond)
                : (within, Math.Max(beyond, distance));
        }

        // A reference is the better of the two, and its own error adds to their distance.
        double inner = Math.Max(factor * within, least * height) + (factor < 1 ? 0 : twin.Error?.Inner ?? 0);
        return new FieldError(reach, inner, inner + beyond);
    }

    private static IEnumerable<(SpaceVector X, Complex U, Complex Other)> OnLine(Snapshot field, Snapshot twin)
    {
        Grid fine = twin.Grid with { Points = Refinement * twin.Grid.Points };
        ComplexField wave = Regridding.Resample(ComplexField.From(twin.Re, twin.Im), new Fourier(twin.Grid), new Fourier(fine));
        return field.Cells().Select(cell => (cell.X, cell.U, TwinAt(cell.X.X1 - twin.Window.Origin.X1)));

        Complex TwinAt(double y)
        {
            double cells = (y + fine.HalfWidth) / fine.Spacing;
            (int first, Complex sum, double weights) = ((int)Math.Floor(cells) - (Stencil / 2) + 1, 0, 0);
            for (int node = 0; node < Stencil; node++)
            {
                double weight = Barycentric[node] / (cells - first - node is var gap && gap != 0 ? gap : 1e-100);
                (sum, weights) = (sum + (weight * wave[fine.Wrap(first + node)]), weights + weight);
            }

            return Math.Abs(y) > fine.HalfWidth && twin.Clear < fine.HalfWidth ? 0
                : sum / weights * Complex.FromPolarCoordinates(1, twin.Window.Phase + (twin.Window.Velocity.X1 * y / 2));
        }
    }

    private static IEnumerable<(SpaceVector X, Complex U, Complex Other)> InSpace(Snapshot field, Snapshot twin)
    {
        int most = field.Grid.Dimension == 2 ? PlacesInPlane : PlacesInSpace;
        double[][] axes = [.. field.ClearAxes()
            .Select(places => places.Where((_, index) => index % ((places.Length + most - 1) / most) == 0).ToArray())];
        int count = axes[0].Length;
        Complex[] others = twin.At(axes);
        return field.At(axes).Select((u, place) => (
            SpaceVector.From(axes.Length, axis => axes[axis][place / (int)Math.Pow(count, axis) % count]), u, others[place]));
    }
}
