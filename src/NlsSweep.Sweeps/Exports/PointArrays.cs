using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Arrays in one group, whose first dimensions are over a sweep's points.</summary>
/// <param name="Group">The group.</param>
/// <param name="Axes">The dimensions over the points.</param>
/// <param name="Soliton">The one over the typed solitons, or nothing if there is only one.</param>
/// <param name="Cells">Each point's number and its cell in <paramref name="Axes"/>, in the order of the cells.</param>
/// <param name="ChunkCells">The most cells in a chunk.</param>
internal sealed record PointArrays(
    IArrayGroup Group, Dimension[] Axes, Dimension[] Soliton, IEnumerable<(long Point, long Cell)> Cells, int ChunkCells)
{
    public ArrayWriter Add(IEnumerable<(string Name, CellType Type)> columns, Dimension[] inner)
    {
        Dimension[] dimensions = [.. Axes, .. inner];
        return new ArrayWriter(Group.AddArrays(columns, dimensions), [.. dimensions.Select(dimension => dimension.Length)], ChunkCells);
    }

    /// <summary>Writes some columns of the results.</summary>
    public async Task WriteResultsAsync(SweepTables sweep, Column[] columns)
    {
        ArrayWriter arrays = Add(columns.Select(SweepTables.Heading), Soliton);
        (int solitons, var missing) = (sweep.Plan.Shape.Solitons, new object?[columns.Length]);
        await foreach ((long cell, ResultRow? first) in sweep.LookUpAsync(Cells))
        {
            IEnumerable<object?[]>? rows = first?.ForEachSoliton(solitons).Select(row => SweepTables.Cells(columns, row));
            foreach ((int soliton, object?[] row) in (rows ?? Enumerable.Repeat(missing, solitons)).Index())
            {
                arrays.Put((cell * solitons) + soliton, row);
            }
        }

        arrays.Finish();
    }
}
