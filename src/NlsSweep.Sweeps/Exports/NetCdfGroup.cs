using NlsSweep.Sweeps.Hdf5;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A group of a netCDF-4 file: an HDF5 group in which each dimension is a dimension scale, and each variable a dataset.</summary>
/// <remarks>A name that is taken already gets an ending, so a table's axes must be added before anything else.</remarks>
internal sealed class NetCdfGroup(Hdf5Writer file, TableShape shape) : IArrayGroup
{
    // netCDF knows a scale that only stands for a dimension by this name.
    private const string NoVariable = "This is a netCDF dimension but not a netCDF variable.";

    private readonly FreeNames _names = new();
    private readonly string[] _typed = [.. shape.Axes, .. shape.Derived.Select(derived => derived.Name)];

    public Hdf5Group Group { get; } = new() { KeepsOrder = true };

    public NetCdfGroup AddGroup(string name)
    {
        var child = new NetCdfGroup(file, shape);
        Add(name, child.Group);
        return child;
    }

    public Dimension AddCoordinate(string name, double[] values)
    {
        var dataset = Hdf5Dataset.Of(file, values);
        return new Dimension(values.Length, new DimensionScale(AddVariable(name, dataset), dataset));
    }

    /// <summary>Adds the dimensions of a layout, and a coordinate for each of its axes.</summary>
    public Dimension[] AddAxes(AxisLayout layout)
    {
        Dictionary<string, Hdf5Dataset> coordinates = [];
        foreach (AxisGroup group in layout.Groups)
        {
            foreach ((string name, double[] values) in group.Names.Zip(group.IsListed ? group.Values : group.Sorted))
            {
                AddVariable(name, coordinates[name] = Hdf5Dataset.Of(file, values));
            }
        }

        if (layout.Listed is [_, ..] listed)
        {
            Group.Attributes["listed_axes"] = Hdf5Value.Of(string.Join(' ', listed));
        }

        int lists = 0;
        return [.. layout.Groups.SelectMany(group => group.IsListed ? [List(group)] : group.Names.Select(Spread))];

        Dimension Spread(string axis) => new(coordinates[axis].Shape[0], new DimensionScale(axis, coordinates[axis]));

        Dimension List(AxisGroup group)
        {
            Hdf5Dataset along = NewDimension(group.Numbers.Length);
            DimensionScale scale = AddDimension(++lists == 1 ? "sample" : $"sample_{lists}", along);
            group.Names.ToList().ForEach(axis => DimensionScale.Attach(coordinates[axis], [[scale]]));
            return new Dimension(group.Numbers.Length, scale) { Coordinates = [.. group.Names] };
        }
    }

    public ColumnArray[] AddArrays(IEnumerable<(string Name, CellType Type)> columns, Dimension[] dimensions)
    {
        NamedArray[] arrays = AddVariables(columns);
        Array.ForEach(arrays, array => Label(array, dimensions));
        return Array.ConvertAll(arrays, array => array.Array);
    }

    /// <summary>Writes a table along one dimension, with the columns that say which point a row is about as its coordinates.</summary>
    public async Task WriteListAsync(SideTable table)
    {
        (NamedArray[] arrays, Hdf5Dataset rows) = (AddVariables(table.Columns), NewDimension(0));
        rows.Shape = [await ArrayWriter.WriteListAsync(Array.ConvertAll(arrays, array => array.Array), table.Rows)];
        var along = new Dimension(rows.Shape[0], AddDimension("row", rows))
        {
            Coordinates = [.. arrays.Select(array => array.Name).Where(name => name is "point" or "soliton" || shape.Axes.Contains(name))],
        };
        Array.ForEach(arrays, array => Label(array, [along]));
    }

    private NamedArray[] AddVariables(IEnumerable<(string Name, CellType Type)> columns) =>
    [
        .. columns.Select(column =>
        {
            Hdf5Dataset? length = column.Type == CellType.Text ? NewDimension(0) : null;
            ColumnArray array = length is null ? new NumberArray(file) : new CharacterArray(file, length);
            return new NamedArray(AddVariable(column.Name, array.Dataset), array, length);
        }),
    ];

    private void Label(NamedArray array, Dimension[] dimensions)
    {
        Hdf5Dataset dataset = array.Array.Dataset;
        DimensionScale[][] scales = Array.ConvertAll(dimensions, dimension => dimension.Scales);
        if (array.TextLength is { } length)
        {
            dataset.Attributes["_Encoding"] = Hdf5Value.Characters("utf-8");
            scales = [.. scales, [AddDimension($"{array.Name}_length", length)]];
        }
        else
        {
            dataset.Attributes["_FillValue"] = Hdf5Value.Of(double.NaN);
        }

        if (dimensions.SelectMany(dimension => dimension.Coordinates).ToArray() is [_, ..] coordinates && !coordinates.Contains(array.Name))
        {
            dataset.Attributes["coordinates"] = Hdf5Value.Characters(string.Join(' ', coordinates));
        }

        DimensionScale.Attach(dataset, scales);
    }

    private Hdf5Dataset NewDimension(long length) => new(file, Hdf5Type.Double) { Shape = [length] };

    private DimensionScale AddDimension(string name, Hdf5Dataset dimension)
    {
        Add(name, dimension);
        return new DimensionScale(NoVariable, dimension);
    }

    /// <returns>The name that it has in the file.</returns>
    private string AddVariable(string name, Hdf5Dataset dataset)
    {
        string free = Add(name, dataset);
        dataset.Attributes["long_name"] = Hdf5Value.Characters(_typed.Contains(free) ? free : LongNames.Of(name, _typed));
        return free;
    }

    private string Add(string name, Hdf5Object member)
    {
        string free = _names.Take(name);
        Group.Members.Add(free, member);
        return free;
    }

    private sealed record NamedArray(string Name, ColumnArray Array, Hdf5Dataset? TextLength);
}
