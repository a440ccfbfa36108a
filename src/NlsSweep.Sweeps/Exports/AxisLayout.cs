using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Where each point goes in arrays that have a dimension for each axis, along its sorted values.</summary>
/// <remarks>
/// Samples, axes that advance together and refined sweeps leave most cells of such an array empty. That takes no room in the file, but
/// it does in the memory of whoever loads a whole variable. Where it would take too much, the emptiest groups of axes are listed instead.
/// </remarks>
internal sealed class AxisLayout
{
    /// <summary>A variable of this many cells loads into 134 MB. Only arrays that are at least half full may be larger.</summary>
    public const int MostCells = 1 << 24;

    // HDF5 and NumPy allow 32, and a field adds up to five to those of the axes.
    private const int MostDimensions = 24;

    // A point that is alone in its chunk has the whole chunk compressed, while a reader's time goes by the number of chunks.
    private const int CellsInSparseChunk = 1024;

    public AxisLayout(params AxisGroup[] groups)
    {
        Groups = groups;
        double filled = groups.Aggregate(1.0, (points, group) => points * group.Numbers.Length);
        foreach (AxisGroup group in groups.Where(one => one.Dimensions > 1).OrderByDescending(one => one.Cells / one.Numbers.Length))
        {
            group.IsListed = AllCells() > Math.Max(MostCells, 2 * filled) || groups.Sum(one => one.Dimensions) > MostDimensions;
        }

        ChunkCells = AllCells() > 2 * filled ? CellsInSparseChunk : ColumnArray.MostCells;

        double AllCells() => groups.Aggregate(1.0, (cells, group) => cells * group.Cells);
    }

    public IReadOnlyList<AxisGroup> Groups { get; }

    /// <summary>The most cells in a chunk.</summary>
    public int ChunkCells { get; }

    /// <summary>The axes that are no dimensions.</summary>
    public string[] Listed => [.. Groups.Where(group => group.IsListed).SelectMany(group => group.Names)];

    /// <summary>Each point's number and its cell, in the order of the cells.</summary>
    public IEnumerable<(long Point, long Cell)> Cells => Groups.Aggregate((IEnumerable<(long Point, long Cell)>)[(0, 0)], (outer, group) =>
    {
        long size = (long)group.Cells;
        return outer.SelectMany(first =>
            group.Numbers.Select((number, j) => (first.Point + number, (first.Cell * size) + group.CellOf(j))));
    });

    public static AxisLayout Of(SweepTables sweep)
    {
        ParameterGrid grid = sweep.Plan.Grid;
        return sweep.Chosen is not null || grid.Factors.Count > MostDimensions
            ? new(AxisGroup.OfPoints(grid, [.. sweep.Points]))
            : new([.. grid.Factors.Select((_, factor) => AxisGroup.OfFactor(grid, factor))]);
    }
}
