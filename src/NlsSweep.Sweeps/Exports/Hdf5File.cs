using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using PureHDF;
using PureHDF.Selections;

namespace NlsSweep.Sweeps.Exports;

/// <summary>
/// A sweep as HDF5: each result column shaped by the axes, and the recordings as long tables. It is written block by block.
/// </summary>
/// <param name="plan">The sweep.</param>
/// <param name="lookUp">Gives the results of some points, with null for each that has none.</param>
/// <param name="recordings">Gives the recordings. It is called again for each pass.</param>
internal sealed class Hdf5File(
    SweepPlan plan,
    Func<IEnumerable<long>, Task<(Point Point, SimulationResult? Result)[]>> lookUp,
    Func<IAsyncEnumerable<RecordedPoint>> recordings)
{
    private const int Block = 8192;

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
        if (Side is { } side)
        {
            object?[][] rows = await side.Rows.ToArrayAsync();
            file[side.Name] = Group(side.Columns.Where(_ => rows.Length > 0).Select((column, j) => (column.Name, column.IsText
                ? Array.ConvertAll(rows, row => (string)row[j]!)
                : (object)Array.ConvertAll(rows, row => (double?)row[j] ?? double.NaN))));
        }

        List<Func<H5NativeWriter, Task>> tables =
        [
            .. plan.Record.Every is null ? [] : await AddAsync(file, "trajectories", RecordTable.Trajectories(shape)),
            .. plan.Record.Fields.Count == 0 ? [] : await AddAsync(file, "fields", RecordTable.Fields(shape)),
        ];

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

        foreach (Func<H5NativeWriter, Task> write in tables)
        {
            await write(writer);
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

    /// <summary>Adds a table of recordings, whose length takes a pass of its own to find, and gives what fills it.</summary>
    private async Task<Func<H5NativeWriter, Task>[]> AddAsync(H5File file, string name, RecordTable table)
    {
        // While the sweep runs, more points may arrive before the second pass.
        (HashSet<long> counted, ulong length) = ([], 0);
        await foreach (RecordedPoint point in recordings())
        {
            counted.Add(point.Point.Index);
            length += (ulong)table.Of(point).Sum(part => part.Rows.LongCount());
        }

        string[] names = ["point", "soliton", .. table.Names];
        H5Dataset<double[]>[] columns = Array.ConvertAll(names, _ => new H5Dataset<double[]>([length]));
        if (length == 0)
        {
            return [];
        }

        file[name] = Group(names.Zip(columns, (column, data) => (column, (object)data)));
        return [FillAsync];

        async Task FillAsync(H5NativeWriter writer)
        {
            ulong start = 0;
            IAsyncEnumerable<double?[]> rows = recordings().Where(point => counted.Contains(point.Point.Index)).SelectMany(point =>
                table.Of(point).SelectMany(part => part.Rows.Select(double?[] (row) => [point.Point.Index, part.Soliton, .. row])));
            await foreach (double?[][] block in rows.Chunk(Block))
            {
                var place = new HyperslabSelection(start, (ulong)block.Length);
                for (int column = 0; column < columns.Length; column++)
                {
                    writer.Write(columns[column], Array.ConvertAll(block, row => row[column] ?? double.NaN), fileSelection: place);
                }

                start += (ulong)block.Length;
            }
        }
    }
}
