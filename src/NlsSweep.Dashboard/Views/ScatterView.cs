using NlsSweep.Physics.Formulas;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One column at single points, for a sweep that is no plain grid. The axes that are not drawn are held, or gathered.</summary>
/// <param name="Points">The points.</param>
/// <param name="At">The value at which each axis is held.</param>
/// <param name="IsThinned">Whether they are only a random share of all.</param>
/// <param name="IsComplete">Whether every result took part. It is false while a large sweep is still being read.</param>
internal sealed record ScatterView(ScatterView.Dot[] Points, double[] At, bool IsThinned, bool IsComplete)
{
    public const int MostPoints = 20_000;

    /// <exception cref="FormatException">A name or a place does not exist.</exception>
    public static async Task<ScatterView> OfAsync(RowCache cache, MapQuery query)
    {
        ParameterGrid grid = cache.Plan.Grid;
        int[] places = query.Places(cache);
        int[] free = [grid.FactorOf(query.X), grid.FactorOf(query.Y ?? ""), .. cache.Plan.Ensemble?.Factors ?? []];
        int[] held = [.. Enumerable.Range(0, grid.Factors.Count).Except(free)];
        (int x, int? y) = (cache.RequireColumn(query.X), query.Y is null ? null : cache.RequireColumn(query.Y));
        (int value, int? error) = (cache.RequireColumn(query.Value), query.ErrorColumn(cache));
        Column drawn = cache.Columns[value];

        await cache.CatchUpAsync();
        bool isComplete = cache.IsComplete;
        (long Point, RowCache.Row Row)[] slice =
        [
            .. from one in cache.Rows.Index()
               where one.Item is not null && one.Index % cache.Solitons == query.Soliton
               let point = cache.PointAt(one.Index)
               where Array.TrueForAll(held, factor => grid.Place(point, factor) == places[factor])
               select (point, one.Item),
        ];
        return new ScatterView(
            [.. slice.Where(one => Keeps(one.Point, slice.Length)).Select(one => new Dot(
                one.Row.Cells[x], one.Row[y], drawn.Decode(one.Row[value]), one.Row[error], one.Row.Status.Word, one.Point))],
            grid.ValuesAt(grid.IndexAt(places)),
            slice.Length > MostPoints,
            isComplete);
    }

    /// <summary>Whether a point is among those shown of so many. The choice is random, so that it cannot beat with an axis.</summary>
    public static bool Keeps(long point, long count) => new SeededRandom(0).Uniform(point) * count < MostPoints;

    internal sealed record Dot(double X, double? Y, object? Value, double? Error, string Status, long Point);
}
