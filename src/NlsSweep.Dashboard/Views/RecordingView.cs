using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Problems;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One soliton's recording, cut down to what a page can draw.</summary>
/// <param name="Trajectory">The columns of its trajectory, by name.</param>
/// <param name="X">Places along the first axis, in the lab frame.</param>
/// <param name="Frames">The recorded fields.</param>
internal sealed record RecordingView(Dictionary<string, double?[]> Trajectory, double[] X, RecordingView.Frame[] Frames)
{
    private const int MostSamples = 2000;
    private const int Pixels = 500;
    private const int MostImageSide = 96;

    public static RecordingView Of(TableShape shape, RecordedPoint point, int soliton)
    {
        Recording recording = point.Recordings[soliton]!;
        var table = RecordTable.Trajectories(shape);
        double?[][] samples = Thin([.. table.Rows(point, recording)], MostSamples);

        // The picture keeps to the soliton's surroundings, although the box may be far larger.
        (Problem problem, InitialState start) = (point.Point.Problem, point.Point.Problem.Solitons[soliton]);
        double reach = start.IsChosenByFrequency
            ? 20 * Math.Sqrt(problem.Model.Dispersion / Math.Max(1e-9, Math.Abs(start.Omega0)))
            : recording.Fields.Select(field => field.Clear).FirstOrDefault();
        int[] shown = Thin([.. Enumerable.Range(0, recording.Fields.Length)], shape.Dimension == 1 ? 120 : 16);
        Snapshot[] all = [.. shown.SelectMany(point.Parts)];
        double from = all.Select(field => Centre(field).X1 - Math.Min(reach, field.Clear)).DefaultIfEmpty().Min();
        double to = all.Select(field => Centre(field).X1 + Math.Min(reach, field.Clear)).DefaultIfEmpty().Max();
        double[] x = MathNet.Numerics.Generate.LinearSpaced(Pixels, from, to);
        return new RecordingView(
            table.Names.Index().ToDictionary(name => name.Item, name => Array.ConvertAll(samples, row => Finite(row[name.Index]))),
            x,
            [.. shown.Select(index => Frame.Of(recording.Fields[index], point.Parts(index), x, reach))]);
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static float Brief(double value) => double.IsFinite(value) && Math.Abs(value) < 1e30 ? (float)value : 0;

    private static T[] Thin<T>(T[] items, int most) => [.. items.Where((_, j) => j % (1 + ((items.Length - 1) / most)) == 0)];

    private static SpaceVector Centre(Snapshot field) => field.Soliton?.Position ?? field.Window.Origin;

    /// <summary>The cells on the line or plane through the soliton that these axes span, within its reach.</summary>
    private static Cell[] Section(Snapshot field, double reach, params int[] axes)
    {
        SpaceVector centre = Centre(field);
        double[] nearest = [.. field.ClearAxes().Select((places, axis) => places.MinBy(place => Math.Abs(place - centre[axis])))];
        return [.. from cell in field.Cells()
                   where Enumerable.Range(0, nearest.Length).All(axis => axes.Contains(axis)
                       ? Math.Abs(cell.X[axis] - centre[axis]) <= reach
                       : Math.Abs(cell.X[axis] - nearest[axis]) < field.Grid.Spacing / 2)
                   select new Cell(cell.X, Brief(cell.U.Magnitude), Brief(cell.Phi), Brief(cell.R.Magnitude))];
    }

    /// <summary>The wave at one time.</summary>
    /// <param name="T">When.</param>
    /// <param name="U">|u| at <see cref="X"/>, on the line through the soliton. It is null outside the box.</param>
    /// <param name="Line">φ and |R| on that line.</param>
    /// <param name="Planes">The same on the planes through it, beyond one dimension.</param>
    internal sealed record Frame(double T, float?[] U, Picture Line, Picture[] Planes)
    {
        public static Frame Of(Snapshot field, IEnumerable<Snapshot> parts, double[] x, double reach)
        {
            // A pixel shows the tallest cell in it, so that a narrow soliton cannot fall between two.
            var u = new float?[x.Length];
            foreach (Cell[] line in parts.Select(part => Section(part, double.PositiveInfinity, 0)).Where(line => line.Length > 1))
            {
                (double start, double spacing, double pixel) = (line[0].X.X1, line[1].X.X1 - line[0].X.X1, x[1] - x[0]);
                for (int j = 0; j < x.Length; j++)
                {
                    for (double place = x[j] - (pixel / 2); place < x[j] + (pixel / 2); place += spacing / 2)
                    {
                        double cells = (place - start) / spacing;
                        int left = (int)Math.Clamp(Math.Floor(cells), -1, line.Length);
                        u[j] = left < 0 || left + 1 >= line.Length
                            ? u[j]
                            : Math.Max(u[j] ?? 0, float.Lerp(line[left].U, line[left + 1].U, (float)(cells - left)));
                    }
                }
            }

            int[][] planes = field.Grid.Dimension switch { 1 => [], 2 => [[0, 1]], _ => [[0, 1], [0, 2], [1, 2]] };
            return new Frame(
                field.Time, u, Picture.Of(field, reach, [0]), [.. planes.Select(plane => Picture.Of(field, 0.6 * reach, plane))]);
        }
    }

    /// <summary>φ and |R| on a line or a plane, with a row for each place along the second axis.</summary>
    internal sealed record Picture(int[] Axes, float[] X, float[] Y, float[][] Phi, float[][] R)
    {
        public static Picture Of(Snapshot field, double reach, int[] axes)
        {
            int most = axes.Length == 1 ? Pixels : MostImageSide;
            Cell[][] rows = Thin(
                [.. Section(field, reach, axes).GroupBy(cell => axes.Length == 1 ? 0 : cell.X[axes[1]])
                    .Select(row => Thin([.. row], most))],
                most);
            return new Picture(
                axes,
                [.. rows.Take(1).SelectMany(row => row).Select(cell => (float)cell.X[axes[0]])],
                [.. rows.Select(row => (float)row[0].X[axes[^1]])],
                Array.ConvertAll(rows, row => Array.ConvertAll(row, cell => cell.Phi)),
                Array.ConvertAll(rows, row => Array.ConvertAll(row, cell => cell.R)));
        }
    }

    private readonly record struct Cell(SpaceVector X, float U, float Phi, float R);
}
