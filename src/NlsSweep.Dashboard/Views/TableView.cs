using NlsSweep.Storage;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One page of the sorted and filtered table.</summary>
/// <param name="Total">How many rows pass the filter.</param>
/// <param name="IsComplete">Whether every result took part. It is false while a large sweep is still being read.</param>
/// <param name="Rows">The page, with a cell for each column.</param>
/// <param name="EmptyColumns">The names of the columns that are empty in every row that has been read.</param>
internal sealed record TableView(int Total, bool IsComplete, object?[][] Rows, string[] EmptyColumns)
{
    private const int LongestPage = 1000;

    /// <exception cref="FormatException">The sort, the filter or the page makes no sense.</exception>
    public static async Task<TableView> OfAsync(RowCache cache, string? sort, string? filter, int offset, int limit)
    {
        CheckPage(offset, limit);
        Func<RowCache.Row, bool> passes = RowFilter.Read(cache, filter);
        await cache.CatchUpAsync();
        (bool isComplete, IReadOnlyList<RowCache.Row?> rows) = (cache.IsComplete, cache.Rows);
        int[] passed = [.. Enumerable.Range(0, rows.Count).Where(j => rows[j] is { } row && passes(row))];
        IEnumerable<int> sorted = passed;
        if (sort is { Length: > 0 })
        {
            // Empty cells come last in either direction.
            (string name, int sign) = (sort.TrimStart('-'), sort[0] == '-' ? -1 : 1);
            int column = name == "status" ? -1 : cache.RequireColumn(name);
            sorted = passed.OrderBy(j => (column < 0 ? (int)rows[j]!.Status : rows[j]!.Cells[column]) is var cell && double.IsNaN(cell)
                ? double.PositiveInfinity
                : sign * cell);
        }

        int[] page = [.. sorted.Skip(offset).Take(limit)];
        object?[][] cells =
        [
            .. from pair in page.Zip(await cache.Store.LookUpAsync(cache.Plan, page.Select(cache.PointAt)))
               where pair.Second.Result is not null
               let row = new ResultRow(pair.Second.Point, pair.Second.Result!, pair.First % cache.Solitons)
               select cache.Columns.Select(column => column.Value(row)).ToArray(),
        ];
        return new TableView(passed.Length, isComplete, cells, cache.EmptyColumns);
    }

    /// <exception cref="FormatException">The page makes no sense.</exception>
    public static void CheckPage(int offset, int limit)
    {
        if (offset < 0 || limit is < 0 or > LongestPage)
        {
            throw new FormatException($"'offset' cannot be negative, and 'limit' runs up to {LongestPage}.");
        }
    }
}
