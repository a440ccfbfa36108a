using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>Every soliton that the points along one axis end with. The other axes are held.</summary>
/// <param name="Columns">The names of a soliton's cells, which are those of solitons.csv from its rank on.</param>
/// <param name="Solitons">The solitons.</param>
/// <param name="At">The value at which each axis is held.</param>
/// <param name="IsThinned">Whether the points are only an evenly spread share of those along the axis.</param>
internal sealed record OutgoingView(string[] Columns, OutgoingView.Soliton[] Solitons, double[] At, bool IsThinned)
{
    private const int MostPoints = 2000;

    /// <exception cref="FormatException">The axis or a place does not exist.</exception>
    public static async Task<OutgoingView> OfAsync(RowCache cache, MapQuery query)
    {
        ParameterGrid grid = cache.Plan.Grid;
        (int[] places, int along) = ((query with { Y = null }).Places(cache), grid.FactorOf(query.X));
        long origin = grid.IndexAt(places);
        long[]? chosen = cache.Chosen?.Where(point => point - (grid.Place(point, along) * grid.Stride(along)) == origin).ToArray();
        long count = chosen?.Length ?? grid.Factors[along].Count;
        int kept = (int)Math.Min(count, MostPoints);
        IEnumerable<long> points = Enumerable.Range(0, kept)
            .Select(j => j * (count - 1) / Math.Max(1, kept - 1))
            .Select(rank => chosen?[rank] ?? origin + (rank * grid.Stride(along)));

        (var table, int x) = (new SolitonTable(cache.Plan.Shape), grid.Names.ToList().IndexOf(query.X));
        Soliton[] solitons = await cache.Store.ScanAsync(cache.Plan, points)
            .SelectMany(row => table.OwnCells(row).Select(cells => new Soliton(row.Point.Index, row.Point.Values[x], cells)))
            .ToArrayAsync();
        return new OutgoingView([.. table.OwnNames], solitons, grid.ValuesAt(origin), count > kept);
    }

    internal sealed record Soliton(long Point, double X, object?[] Cells);
}
