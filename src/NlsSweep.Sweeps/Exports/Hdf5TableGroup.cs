using NlsSweep.Sweeps.Hdf5;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A table's group in an HDF5 export, with a dataset for each column.</summary>
internal sealed class Hdf5TableGroup(Hdf5Writer file) : IArrayGroup
{
    private readonly FreeNames _names = new();

    public Hdf5Group Group { get; } = new();

    public Dimension AddCoordinate(string name, double[] values)
    {
        var dataset = Hdf5Dataset.Of(file, values);
        Group.Members.Add(_names.Take(name), dataset);
        return new Dimension(values.Length, new DimensionScale(name, dataset)) { Label = name };
    }

    public ColumnArray[] AddArrays(IEnumerable<(string Name, CellType Type)> columns, Dimension[] dimensions) =>
    [
        .. columns.Select(column =>
        {
            ColumnArray array = column.Type == CellType.Text ? new StringArray(file) : new NumberArray(file);
            Group.Members.Add(_names.Take(column.Name), array.Dataset);
            DimensionScale.Attach(array.Dataset, Array.ConvertAll(dimensions, dimension => dimension.Scales));
            if (dimensions is [_, ..])
            {
                array.Dataset.Attributes["DIMENSION_LABELS"] = Hdf5Value.Of(Array.ConvertAll(dimensions, dimension => dimension.Label));
            }

            return array;
        }),
    ];

    /// <returns>The number of rows.</returns>
    public Task<long> WriteListAsync(SideTable table) => ArrayWriter.WriteListAsync(AddArrays(table.Columns, []), table.Rows);
}
