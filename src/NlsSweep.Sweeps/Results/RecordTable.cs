using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>Recordings as a long table: trajectories with a row for each sample, or fields with a row for each cell.</summary>
/// <param name="Name">The table's name.</param>
/// <param name="Names">The columns after those that name the point and the soliton.</param>
/// <param name="Rows">The rows of one soliton's recording.</param>
internal sealed record RecordTable(string Name, string[] Names, Func<RecordedPoint, Recording, IEnumerable<double?[]>> Rows)
{
    public const string TrajectoriesName = "trajectories";
    public const string FieldsName = "fields";

    /// <summary>The columns that describe the whole wave, and not the row's own soliton.</summary>
    public string[] OfWholeWave { get; private init; } = [];

    /// <summary>Those that a sweep asks for.</summary>
    public static IEnumerable<RecordTable> All(SweepPlan plan) =>
    [
        .. plan.Record.Every is null ? [] : (RecordTable[])[Trajectories(plan.Shape)],
        .. plan.Record.Fields is [] ? [] : (RecordTable[])[Fields(plan.Shape)],
    ];

    public static RecordTable Trajectories(TableShape shape) => new(
        TrajectoriesName,
        ["t", "omega", .. shape.Components("v"), .. shape.Components("d"), "gamma", "xi", .. shape.Components("position")],
        (_, recording) => recording.Trajectory.Select(moment => Values(shape, moment.Time, moment.Coordinates)));

    public static RecordTable Fields(TableShape shape) => new(
        FieldsName,
        ["t", .. shape.Components("x"), "u_re", "u_im", "u_abs", "phi", "r_re", "r_im", shape.FreeName("u_err")],
        (point, recording) => recording.Fields.SelectMany((field, index) =>
            point.Point.Problem.Record.LabGrid is [] ? Cells(shape, point, field, index) : LabField.Rows(point, field, index)))
    {
        OfWholeWave = ["u_re", "u_im", "u_abs", shape.FreeName("u_err")],
    };

    /// <summary>The rows of each of a point's solitons.</summary>
    public IEnumerable<(int Soliton, IEnumerable<double?[]> Rows)> Of(RecordedPoint point) =>
        point.Recordings.Index().Where(one => one.Item is not null).Select(one => (one.Index, Rows(point, one.Item!)));

    public Task WriteCsvAsync(string path, TableShape shape, IAsyncEnumerable<RecordedPoint> points)
    {
        // An axis may be named v or t, and then its column here needs another name.
        Column[] identity = [.. ResultColumns.Identity(shape)];
        IEnumerable<string> header = identity.Select(column => Names.Contains(column.Name) ? Renamed(column.Name) : column.Name);
        return Csv.WriteAsync(path, header.Concat(Names), points.SelectMany(point =>
            from part in Of(point)
            let first = identity.Select(column => Csv.Cell(column, new ResultRow(point.Point, point.Result, part.Soliton))).ToArray()
            from values in part.Rows
            select Csv.Line(first.Concat(values.Select(Csv.Cell)))));

        string Renamed(string axis) => shape.Axes.Contains($"{axis}_axis") ? Renamed($"{axis}_axis") : $"{axis}_axis";
    }

    private static double?[] Values(TableShape shape, double time, CollectiveCoordinates? now) =>
        [time, now?.Omega, .. Split(shape, now?.Velocity), .. Split(shape, now?.D), now?.Gamma, now?.Xi, .. Split(shape, now?.Position)];

    private static IEnumerable<double?[]> Cells(TableShape shape, RecordedPoint point, Snapshot field, int index)
    {
        Snapshot[] parts = [.. point.Parts(index)];
        Complex[]? whole = parts.Length > 1 ? point.Field(index, field.ClearAxes()) : null;
        double? unmeasured = UnmeasuredFieldError.Of(point, index);
        return field.Cells().Select(double?[] (cell, j) =>
        {
            Complex u = whole?[j] ?? cell.U;
            double? error = whole is null ? field.ErrorAt(cell.X) : parts.Aggregate((double?)0, (sum, part) => sum + part.ErrorAt(cell.X));
            error += unmeasured;
            return [field.Time, .. Split(shape, cell.X), u.Real, u.Imaginary, u.Magnitude, cell.Phi, cell.R.Real, cell.R.Imaginary, error];
        });
    }

    private static IEnumerable<double?> Split(TableShape shape, SpaceVector? vector) =>
        Enumerable.Range(0, shape.Dimension).Select(axis => vector?[axis]);
}
