using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;

namespace NlsSweep.Dashboard.Views;

/// <summary>The wave at one time.</summary>
/// <param name="T">When.</param>
/// <param name="U">|u| at the recording's places, on the line through the soliton. It is null outside the box.</param>
/// <param name="Line">|u|, φ and |R| on that line, near the soliton if the window is too wide to show them.</param>
/// <param name="Planes">The same on the planes through it, unless the wave is one-dimensional or radial.</param>
/// <param name="HasSoliton">Whether a soliton can be told from the radiation. Otherwise φ is zero, and R is u.</param>
/// <param name="Deltas">The place and the strength of each delta in the potential.</param>
internal sealed record FrameView(
    double T, float?[] U, FrameView.Picture Line, FrameView.Picture[] Planes, bool HasSoliton, double[][] Deltas)
{
    // A line or a plane shows at most this many widths. Beyond that a soliton would have too few of its places.
    private const double MostWidthsOnLine = 160;
    private const double MostWidthsOnPlane = 60;

    public static FrameView Of(WholeWave wave, PictureWindow window, double[] x, PotentialView? potential, PictureSize size)
    {
        float?[] u = Heights(wave, x);
        int[][] planes = wave.Field.Grid.Axes switch { 1 => [], 2 => [[0, 1]], _ => [[0, 1], [0, 2], [1, 2]] };
        return new FrameView(
            wave.Field.Time,
            u,
            OnTheLine(wave, window, x, u, potential),
            Array.ConvertAll(planes, axes => Plane(wave, window, axes, potential, size.Side)),
            wave.Field.Soliton is not null,
            potential?.DeltasAt(wave.Field.Time) ?? []);
    }

    /// <summary>A value to four digits, which is more than the eye can tell, and half as long in JSON.</summary>
    public static float Brief(double value)
    {
        if (Math.Abs(value) is not (> 1e-12 and < 1e30))
        {
            return 0;
        }

        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 3);
        return (float)(Math.Round(value / unit) * unit);
    }

    private static float?[] Heights(WholeWave wave, double[] x)
    {
        double pixel = x.Length > 1 ? (x[^1] - x[0]) / (x.Length - 1) : wave.Own.Spacing;
        return Array.ConvertAll(x, place => wave.HeightIn(place, pixel) is { } height ? Brief(height) : (float?)null);
    }

    /// <summary>φ and R belong to one box, and are zero where only another holds the wave.</summary>
    private static Picture OnTheLine(WholeWave wave, PictureWindow window, double[] x, float?[] u, PotentialView? potential)
    {
        if (window.To.X1 - window.From.X1 > MostWidthsOnLine * window.Width)
        {
            double reach = MostWidthsOnLine * window.Width / 4;
            x = PictureWindow.Places(wave.Centre.X1 - reach, wave.Centre.X1 + reach, x.Length);
            u = Heights(wave, x);
        }

        int first = Math.Max(0, Array.FindIndex(u, height => height is not null));
        int end = Array.FindLastIndex(u, height => height is not null) + 1;
        (double Phi, double R)[] parts = Array.ConvertAll(x[first..end], place => wave.Own.Holds(place) ? wave.Own.Parts(place) : default);
        (float[] phi, float[] r) = (Array.ConvertAll(parts, part => Brief(part.Phi)), Array.ConvertAll(parts, part => Brief(part.R)));
        return new Picture([0], x[first..end], [wave.Centre.X1], [phi], [r])
        {
            U = [u[first..end]],
            V = potential is null ? null : [potential.Along(x[first..end], wave)],
        };
    }

    /// <summary>The cells of the plane nearest to the soliton that these axes span.</summary>
    private static Picture Plane(WholeWave wave, PictureWindow window, int[] axes, PotentialView? potential, int side)
    {
        (Snapshot field, SpaceVector origin) = (wave.Field, wave.Field.Window.Origin);
        int[][] kept = [.. Enumerable.Range(0, field.Grid.Axes).Select(Indices)];
        int across = Enumerable.Range(0, field.Grid.Axes).Except(axes).Sum(axis => kept[axis][0] * field.Grid.Stride(axis));
        int[][] cells = Array.ConvertAll(kept[axes[1]], row =>
            Array.ConvertAll(kept[axes[0]], column => across + (column * field.Grid.Stride(axes[0])) + (row * field.Grid.Stride(axes[1]))));
        (double U, double Phi, double R)[][] parts =
            Array.ConvertAll(cells, row => Array.ConvertAll(row, cell => WaveLine.PartsAt(field, cell)));
        return new Picture(axes, Places(axes[0]), Places(axes[1]), Each(part => Brief(part.Phi)), Each(part => Brief(part.R)))
        {
            U = Each(part => (float?)Brief(part.U)),
            V = potential is null ? null : Array.ConvertAll(cells, row => potential.At(Array.ConvertAll(row, InTheLab), field.Time)),
        };

        T[][] Each<T>(Converter<(double U, double Phi, double R), T> value) => Array.ConvertAll(parts, row => Array.ConvertAll(row, value));

        SpaceVector InTheLab(int cell) => origin + field.Grid.Position(cell);

        double Place(int axis, int index) => origin[axis] + field.Grid.Coordinate(index);

        double[] Places(int axis) => Array.ConvertAll(kept[axis], index => Place(axis, index));

        int[] Indices(int axis)
        {
            double reach = window.To[axis] - window.From[axis] > MostWidthsOnPlane * window.Width
                ? MostWidthsOnPlane * window.Width / 4
                : double.PositiveInfinity;
            IEnumerable<int> clear =
                Enumerable.Range(0, field.Grid.Points).Where(index => Math.Abs(field.Grid.Coordinate(index)) <= field.Clear);
            int[] shown = [.. from index in clear
                              let place = Place(axis, index)
                              where place >= window.From[axis] && place <= window.To[axis] && Math.Abs(place - wave.Centre[axis]) <= reach
                              select index];
            int step = 1 + ((shown.Length - 1) / side);
            return axes.Contains(axis)
                ? [.. shown.Where((_, j) => j % step == 0)]
                : [clear.MinBy(index => Math.Abs(Place(axis, index) - wave.Centre[axis]))];
        }
    }

    /// <summary>φ and |R| on a line or a plane, with a row for each place along the second axis.</summary>
    internal sealed record Picture(int[] Axes, double[] X, double[] Y, float[][] Phi, float[][] R)
    {
        /// <summary>|u| there.</summary>
        public required float?[][] U { get; init; }

        /// <summary>V there, or null without a potential.</summary>
        public required float?[][]? V { get; init; }
    }
}
