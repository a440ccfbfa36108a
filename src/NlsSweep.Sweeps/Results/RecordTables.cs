using System.Numerics;
using NlsSweep.Physics;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Physics.Records;

namespace NlsSweep.Sweeps.Results;

/// <summary>Recorded trajectories and fields as CSV, with a row for each sample and for each cell.</summary>
internal sealed class RecordTables(TableShape shape)
{
    private readonly Column[] _identity = [.. ResultColumns.Identity(shape)];

    public Task WriteTrajectoriesAsync(string path, IAsyncEnumerable<RecordedPoint> points) => WriteAsync(
        path,
        ["t", "omega", .. shape.Components("v"), .. shape.Components("d"), "gamma", "xi", .. shape.Components("position")],
        points,
        (_, recording) => recording.Trajectory.Select(moment => Values(moment.Time, moment.Coordinates)));

    public Task WriteFieldsAsync(string path, IAsyncEnumerable<RecordedPoint> points) => WriteAsync(
        path,
        ["t", .. shape.Components("x"), "u_re", "u_im", "u_abs", "phi", "r_re", "r_im"],
        points,
        (point, recording) => recording.Fields.SelectMany((field, index) => Cells(point, field, index)));

    private IEnumerable<double?> Values(double time, CollectiveCoordinates? now) =>
        [time, now?.Omega, .. Split(now?.Velocity), .. Split(now?.D), now?.Gamma, now?.Xi, .. Split(now?.Position)];

    private IEnumerable<IEnumerable<double?>> Cells(RecordedPoint point, Snapshot field, int index)
    {
        Complex[]? whole = point.Parts(index).Count() > 1 ? point.Field(index, field.ClearAxes()) : null;
        return field.Cells().Select(IEnumerable<double?> (cell, j) =>
        {
            Complex u = whole?[j] ?? cell.U;
            return [field.Time, .. Split(cell.X), u.Real, u.Imaginary, u.Magnitude, cell.Phi, cell.R.Real, cell.R.Imaginary];
        });
    }

    private IEnumerable<double?> Split(SpaceVector? vector) => Enumerable.Range(0, shape.Dimension).Select(axis => vector?[axis]);

    private Task WriteAsync(
        string path,
        string[] names,
        IAsyncEnumerable<RecordedPoint> points,
        Func<RecordedPoint, Recording, IEnumerable<IEnumerable<double?>>> rows)
    {
        // An axis may be named v or t, and then its column here needs another name.
        IEnumerable<string> header = _identity.Select(column => names.Contains(column.Name) ? $"{column.Name}_axis" : column.Name);
        return Csv.WriteAsync(path, header.Concat(names), points.SelectMany(point =>
            from soliton in Enumerable.Range(0, point.Recordings.Count)
            where point.Recordings[soliton] is not null
            let identity = _identity.Select(column => Csv.Cell(column, new ResultRow(point.Point, point.Result, soliton))).ToArray()
            from values in rows(point, point.Recordings[soliton]!)
            select Csv.Line(identity.Concat(values.Select(Csv.Cell)))));
    }
}
