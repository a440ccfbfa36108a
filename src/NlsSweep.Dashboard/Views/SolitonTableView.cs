using NlsSweep.Storage;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One page of the table of solitons, in the order of solitons.csv.</summary>
/// <param name="Total">How many rows the table has.</param>
/// <param name="IsComplete">Whether every result took part. It is false while a large sweep is still being read.</param>
/// <param name="Columns">The names of its columns.</param>
/// <param name="Rows">The page, with a cell for each column.</param>
internal sealed record SolitonTableView(long Total, bool IsComplete, string[] Columns, object?[][] Rows)
{
    /// <summary>The cache knows how many solitons each point has, so only the points on the page are read from the store.</summary>
    /// <exception cref="FormatException">The page makes no sense.</exception>
    public static async Task<SolitonTableView> OfAsync(RowCache cache, int offset, int limit)
    {
        TableView.CheckPage(offset, limit);
        await cache.CatchUpAsync();
        (bool isComplete, int solitonsOut) = (cache.IsComplete, cache.RequireColumn(cache.Plan.Shape.FreeName(ResultColumns.SolitonsOut)));
        (List<long> points, long total, long skipped) = ([], 0, 0);
        for (int row = 0; row < cache.Rows.Count; row += cache.Solitons)
        {
            int count = (int)(cache.Rows[row]?[solitonsOut] ?? 0);
            if (total + count <= offset)
            {
                skipped += count;
            }
            else if (count > 0 && total < (long)offset + limit)
            {
                points.Add(cache.PointAt(row));
            }

            total += count;
        }

        var table = new SolitonTable(cache.Plan.Shape);
        object?[][] page =
            await table.Of(cache.Store.ScanAsync(cache.Plan, points)).Rows.Skip((int)(offset - skipped)).Take(limit).ToArrayAsync();
        return new SolitonTableView(total, isComplete, [.. table.Columns.Select(column => column.Name)], page);
    }
}
