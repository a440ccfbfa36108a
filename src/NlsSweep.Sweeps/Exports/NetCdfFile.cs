using System.Text;
using NlsSweep.Sweeps.Hdf5;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A sweep as netCDF-4, with each axis as a sorted coordinate.</summary>
/// <remarks>xarray opens the root group unless it is told otherwise, so the results and the fields on a lab grid are there.</remarks>
internal sealed class NetCdfFile(SweepTables sweep)
{
    // netCDF's own limit is 256, and a name that is made from an axis's has an ending.
    private const int LongestAxisName = 200;

    private readonly TableShape _shape = sweep.Plan.Shape;
    private readonly Lazy<AxisLayout> _layout = new(() => AxisLayout.Of(sweep));

    /// <summary>What to tell the user about the file that was written, if it is not laid out as usual.</summary>
    public string? Notice { get; private set; }

    /// <param name="stream">The file.</param>
    /// <param name="only">The one table to write, or null for all.</param>
    /// <exception cref="FormatException">netCDF cannot hold an axis's name.</exception>
    public async Task WriteAsync(Stream stream, string? only)
    {
        if (_shape.Axes.FirstOrDefault(axis => Encoding.UTF8.GetByteCount(axis) > LongestAxisName) is { } tooLong)
        {
            throw new FormatException($"The axis '{tooLong}' has too long a name for netCDF. Shorten it to {LongestAxisName} bytes.");
        }

        var file = new Hdf5Writer(stream);
        var root = new NetCdfGroup(file, _shape);
        foreach ((string name, string text) in Provenance.Of(sweep.Plan))
        {
            root.Group.Attributes[name] = Hdf5Value.Of(text);
        }

        PointArrays? inRoot = null;
        foreach (string name in only is null ? sweep.Names : [only])
        {
            if (name == SweepTables.ResultsName)
            {
                inRoot = OverAxes(root);
                await inRoot.WriteResultsAsync(
                    sweep, [.. ResultColumns.For(_shape).Where(column => column.Name != "soliton" && !_shape.Axes.Contains(column.Name))]);
            }
            else if (await RecordArrays.OfAsync(sweep, name) is { } records)
            {
                await records.WriteAsync(name == RecordTable.FieldsName && inRoot is not null ? inRoot : OverAxes(GroupFor(name)));
            }
            else if (name == SweepTables.EnsembleName)
            {
                await WriteEnsembleAsync(GroupFor(name));
            }
            else
            {
                await GroupFor(name).WriteListAsync(sweep.List(name));
            }
        }

        file.Finish(root.Group);

        NetCdfGroup GroupFor(string table) => only is null ? root.AddGroup(table) : root;
    }

    private PointArrays OverAxes(NetCdfGroup group)
    {
        (AxisLayout layout, Dimension[] axes) = (_layout.Value, AddAxes(group, _layout.Value));
        Dimension[] soliton =
            _shape.Solitons > 1 ? [group.AddCoordinate("soliton", [.. Enumerable.Sequence(0.0, _shape.Solitons - 1, 1)])] : [];
        return new PointArrays(group, axes, soliton, layout.Cells, layout.ChunkCells);
    }

    private Dimension[] AddAxes(NetCdfGroup group, AxisLayout layout)
    {
        Notice ??= layout.Listed is [] ? null
            : $"Arrays over {Prose.And(layout.Listed)} would be too large, so those axes are listed along the dimension 'sample'. "
                + "xarray's set_index makes them selectable.";
        return group.AddAxes(layout);
    }

    /// <summary>The table's first columns are the axes that are kept, and the soliton if there are several.</summary>
    private async Task WriteEnsembleAsync(NetCdfGroup group)
    {
        (SideTable table, ParameterGrid grid) = (sweep.Side!, sweep.Plan.Grid);
        int keys = grid.Names.Count(axis => !sweep.Plan.Ensemble!.Factors.Contains(grid.FactorOf(axis))) + (_shape.Solitons > 1 ? 1 : 0);
        double?[][] rows = await table.Rows.Select(row => Array.ConvertAll(row, cell => (double?)cell)).ToArrayAsync();
        var layout = new AxisLayout(new AxisGroup(
            [.. table.Columns[..keys].Select(column => column.Name)],
            [.. Enumerable.Range(0, keys).Select(key => Array.ConvertAll(rows, row => row[key]!.Value))],
            [.. rows.Select((_, number) => (long)number)]));
        var target = new PointArrays(group, AddAxes(group, layout), [], layout.Cells, layout.ChunkCells);
        ArrayWriter arrays = target.Add(table.Columns[keys..], []);
        foreach ((long row, long cell) in layout.Cells)
        {
            arrays.Put(cell, [.. rows[row][keys..]]);
        }

        arrays.Finish();
    }
}
