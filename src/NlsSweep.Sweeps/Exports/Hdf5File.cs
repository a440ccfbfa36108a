using NlsSweep.Sweeps.Hdf5;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>
/// A sweep as HDF5: each result column shaped by the axes as they were typed, and the other tables as lists. Users' programs depend on
/// this layout.
/// </summary>
internal sealed class Hdf5File
{
    // A field adds the soliton, the time and three directions to the dimensions of the axes.
    private const int MostFactors = Hdf5Dataset.MostDimensions - 5;

    private readonly SweepTables _sweep;
    private readonly Hdf5Writer _file;
    private readonly Hdf5Group _root = new();
    private readonly Dimension[] _axes;
    private readonly Dimension[] _soliton;

    /// <exception cref="FormatException">The sweep has more axes than HDF5 has dimensions.</exception>
    public Hdf5File(SweepTables sweep, Stream stream)
    {
        (_sweep, _file) = (sweep, new Hdf5Writer(stream));

        // The points of a refined sweep fill no box, so its results have one dimension. So do those of a sweep without axes.
        IReadOnlyList<Factor> factors = sweep.Chosen is null ? sweep.Plan.Grid.Factors : [];
        if (factors.Count > MostFactors)
        {
            throw new FormatException(
                $"An .h5 file holds up to {MostFactors} axes, and this sweep has {factors.Count}. Use .nc or .parquet.");
        }

        (var axes, int solitons) = (new Hdf5TableGroup(_file), sweep.Plan.Shape.Solitons);
        _root.Members["axes"] = axes.Group;
        _axes = factors.Count == 0
            ? [AddDimension("point", [.. sweep.Points.Select(point => (double)point)], [])]
            : [.. factors.Select(factor => AddDimension(
                factor.Axes[0].Name,
                Values(factor.Axes[0]),
                [.. factor.Axes.SelectMany(axis => axes.AddCoordinate(axis.Name, Values(axis)).Scales)]))];
        _soliton = solitons > 1 ? [AddDimension("soliton", [.. Enumerable.Sequence(0.0, solitons - 1, 1)], [])] : [];
        foreach ((string name, string text) in Provenance.Of(sweep.Plan))
        {
            _root.Attributes[name] = Hdf5Value.Of(text);
        }

        _root.Attributes["axes"] = Hdf5Value.Of(factors is [] ? "" : string.Join(',', _axes.Select(axis => axis.Label)));
    }

    /// <param name="only">The one table to write, or null for all.</param>
    public async Task WriteAsync(string? only)
    {
        IEnumerable<(long, long)> cells = _sweep.Points.Select((point, cell) => (point, (long)cell));
        foreach (string name in only is null ? _sweep.Names : [only])
        {
            var table = new Hdf5TableGroup(_file);
            var arrays = new PointArrays(table, _axes, _soliton, cells, ColumnArray.MostCells);
            _root.Members[name] = table.Group;
            if (name == SweepTables.ResultsName)
            {
                await arrays.WriteResultsAsync(_sweep, [.. ResultColumns.For(_sweep.Plan.Shape)]);
            }
            else if (name == RecordTable.FieldsName && await RecordArrays.OfAsync(_sweep, name) is { } fields)
            {
                await fields.WriteAsync(arrays);
            }
            else if (await table.WriteListAsync(ListOf(name)) == 0 && only is null)
            {
                LeaveOutEmpty(name, table.Group);
            }
        }

        _file.Finish(_root);
    }

    private static double[] Values(Axis axis) => [.. Enumerable.Range(0, axis.Count).Select(j => axis[j])];

    /// <summary>A dimension with the scales of its axes, and a last one in the root group.</summary>
    /// <remarks>
    /// xarray and netCDF programs open this file too. They take a dimension's last scale, and fail unless it is in the dataset's own
    /// group or above it, or if a column has its name.
    /// </remarks>
    private Dimension AddDimension(string name, double[] values, DimensionScale[] axes)
    {
        var dataset = Hdf5Dataset.Of(_file, values);
        _root.Members[$"{name}_dim"] = dataset;
        return new Dimension(values.Length, [.. axes, new DimensionScale($"{name}_dim", dataset)])
        {
            Label = axes is [] ? name : string.Join('+', axes.Select(axis => axis.Name)),
        };
    }

    /// <summary>A record's rows name their point and soliton here, but not the axes.</summary>
    private SideTable ListOf(string name) => _sweep.Record(name) is not { } record ? _sweep.List(name) : new SideTable(
        name,
        [("point", CellType.Whole), ("soliton", CellType.Whole), .. record.Names.Select(column => (column, CellType.Real))],
        _sweep.Recordings().SelectMany(point => record.Of(point).SelectMany(part =>
            part.Rows.Select(object?[] (row) => [point.Point.Index, (long)part.Soliton, .. row]))));

    /// <summary>Without rows, a record has no group and thresholds or an ensemble have no columns. The solitons keep theirs.</summary>
    private void LeaveOutEmpty(string name, Hdf5Group group)
    {
        if (_sweep.Record(name) is not null)
        {
            _root.Members.Remove(name);
        }
        else if (name != SolitonTable.Name)
        {
            group.Members.Clear();
        }
    }
}
