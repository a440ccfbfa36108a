using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using PureHDF;
using PureHDF.Selections;

namespace NlsSweep.Sweeps.Exports;

/// <summary>
/// A sweep as HDF5: each result column shaped by the axes, and the solitons and recordings as long tables. It is written
/// block by block.
/// </summary>
/// <param name="plan">The sweep.</param>
/// <param name="lookUp">Gives the results of some points, with null for each that has none.</param>
/// <param name="results">Gives each point's first row. It is called again for each pass.</param>
/// <param name="recordings">Gives the recordings, likewise.</param>
internal sealed class Hdf5File(
    SweepPlan plan,
    Func<IEnumerable<long>, Task<(Point Point, SimulationResult? Result)[]>> lookUp,
    Func<IAsyncEnumerable<ResultRow>> results,
    Func<IAsyncEnumerable<RecordedPoint>> recordings)
{
    private const int Block = Hdf5Table.Block;

    /// <summary>The points of a refined sweep. They fill no box, so its results have one dimension.</summary>
    public long[]? Chosen { get; init; }

    public SideTable? Side { get; init; }

    public async Task WriteAsync(Stream stream)
    {
        // Several solitons add a last dimension, and a sweep without axes still has one.
        TableShape shape = plan.Shape;
        IReadOnlyList<Factor> factors = Chosen is null ? plan.Grid.Factors : [];
        ulong[] axes = factors.Count == 0 ? [(ulong)(Chosen?.Length ?? 1)] : [.. factors.Select(factor => (ulong)factor.Count)];
        ulong[] dimensions = shape.Solitons > 1 ? [.. axes, (ulong)shape.Solitons] : axes;
        (Column Column, H5Dataset Data)[] columns = [.. ResultColumns.For(shape).Select(column =>
            (column, column is Column.Text ? new H5Dataset<string[]>(dimensions) : (H5Dataset)new H5Dataset<double[]>(dimensions)))];

        var file =
            new H5File { ["axes"] = Group(factors.SelectMany(factor => factor.Axes).Select(axis => (axis.Name, (object)Values(axis)))) };
        file["results"] = Group(columns.Select(one => (one.Column.Name, (object)one.Data)));
        file.Attributes = Provenance.Of(plan).ToDictionary(pair => pair.Key, pair => (object)pair.Value);
        file.Attributes["axes"] = string.Join(',', factors.Select(factor => string.Join('+', factor.Axes.Select(axis => axis.Name))));
        Dictionary<string, Hdf5Table> tables = await TablesAsync();
        foreach ((string name, Hdf5Table table) in tables)
        {
            file[name] = table.Group;
        }

        using H5NativeWriter writer = file.BeginWrite(stream);
        foreach ((long first, long count, HyperslabSelection place) in Blocks(axes, dimensions))
        {
            IEnumerable<long> indices = Enumerable.Sequence(first, first + count - 1, 1).Select(j => Chosen?[j] ?? j);
            ResultRow?[] rows = [.. (await lookUp(indices)).SelectMany(found =>
                Enumerable.Range(0, shape.Solitons)
                    .Select(soliton => found.Result is null ? null : new ResultRow(found.Point, found.Result, soliton)))];
            foreach ((Column column, H5Dataset data) in columns)
            {
                if (data is H5Dataset<string[]> texts)
                {
                    writer.Write(
                        texts, Array.ConvertAll(rows, row => row is null ? "" : (string?)column.Value(row) ?? ""), fileSelection: place);
                }
                else
                {
                    double[] numbers = Array.ConvertAll(rows, row => (row is null ? null : column.Number(row)) ?? double.NaN);
                    writer.Write((H5Dataset<double[]>)data, numbers, fileSelection: place);
                }
            }
        }

        foreach (Hdf5Table table in tables.Values)
        {
            await table.FillAsync(writer);
        }
    }

    private static double[] Values(Axis axis) => [.. Enumerable.Range(0, axis.Count).Select(j => axis[j])];

    private static H5Group Group(IEnumerable<(string Name, object Member)> members)
    {
        var group = new H5Group();
        members.ToList().ForEach(one => group[one.Name] = one.Member);
        return group;
    }

    /// <summary>
    /// Runs of consecutive points that are also boxes in the array: whole along the last axes, and a part of the one before.
    /// </summary>
    private static IEnumerable<(long First, long Count, HyperslabSelection Place)> Blocks(ulong[] axes, ulong[] dimensions)
    {
        (int split, ulong inner) = (axes.Length - 1, 1);
        for (; split > 0 && inner * axes[split] <= Block; split--)
        {
            inner *= axes[split];
        }

        for (ulong first = 0; first < axes.Aggregate((size, axis) => size * axis);)
        {
            (var starts, ulong[] sizes, ulong rest) = (new ulong[dimensions.Length], [.. dimensions], first / inner);
            for (int axis = split; axis >= 0; axis--)
            {
                (rest, starts[axis]) = Math.DivRem(rest, axes[axis]);
                sizes[axis] = axis == split ? Math.Min(Block / inner, axes[axis] - starts[axis]) : 1;
            }

            yield return ((long)first, (long)(inner * sizes[split]), new HyperslabSelection(dimensions.Length, starts, sizes));
            first += inner * sizes[split];
        }
    }

    private async Task<Dictionary<string, Hdf5Table>> TablesAsync()
    {
        var solitons = new SolitonTable(plan.Shape);
        Dictionary<string, Hdf5Table> tables = new()
        {
            [SolitonTable.Name] =
                await Hdf5Table.CountAsync(solitons.Columns, () => results().Select(row => (row.Point.Index, solitons.Rows(row)))),
        };
        if (Side is { } side)
        {
            object?[][] rows = await side.Rows.ToArrayAsync();
            tables[side.Name] = new Hdf5Table(rows is [] ? [] : side.Columns, rows.Length, rows.ToAsyncEnumerable());
        }

        if (plan.Record.Every is not null && await CountAsync(RecordTable.Trajectories(plan.Shape)) is { IsEmpty: false } trajectories)
        {
            tables["trajectories"] = trajectories;
        }

        if (plan.Record.Fields.Count > 0 && await CountAsync(RecordTable.Fields(plan.Shape)) is { IsEmpty: false } fields)
        {
            tables["fields"] = fields;
        }

        return tables;
    }

    private Task<Hdf5Table> CountAsync(RecordTable table) => Hdf5Table.CountAsync(
        [("point", CellType.Whole), ("soliton", CellType.Whole), .. table.Names.Select(name => (name, CellType.Real))],
        () => recordings().Select(point => (point.Point.Index, table.Of(point).SelectMany(part =>
            part.Rows.Select(object?[] (row) => [point.Point.Index, (long)part.Soliton, .. row])))));
}
