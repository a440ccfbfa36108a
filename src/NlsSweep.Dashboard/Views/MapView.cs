using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>One column over one or two axes, with the others held. Each array has a row for each y.</summary>
/// <param name="X">The middle value of each bin along the first axis.</param>
/// <param name="Y">The same along the second, or nothing.</param>
/// <param name="At">The value at which each axis is held.</param>
/// <param name="Value">The mean in each bin or, of a category, the commonest word.</param>
/// <param name="Error">Its largest reported error, if the column has one.</param>
/// <param name="Status">Its worst status, so that no failure hides in a bin.</param>
/// <param name="Point">Its middle point, or the one with that status.</param>
/// <param name="IsBinned">Whether any bin holds several points.</param>
internal sealed record MapView(
    double[] X, double[] Y, double[] At, object?[][] Value, double?[][] Error, string?[][] Status, long[][] Point, bool IsBinned)
{
    private const int MostBins = 400;

    /// <summary>Whether each bin covers all its results. Until the sweep has been read, it may stand for just its middle point.</summary>
    public bool IsComplete { get; private init; }

    /// <param name="rows">The sweep.</param>
    /// <param name="query">What to draw.</param>
    /// <param name="bins">The most bins along an axis of a map. A line has ten times as many.</param>
    /// <exception cref="FormatException">A name or a place does not exist.</exception>
    public static async Task<MapView> OfAsync(RowCache rows, MapQuery query, int bins)
    {
        (ParameterGrid grid, int[] places, int soliton) = (rows.Plan.Grid, query.Places(rows), query.Soliton);
        if (bins is < 1 or > MostBins || grid.FactorOf(query.X) == grid.FactorOf(query.Y ?? "") || rows.Plan.Refinement is not null)
        {
            throw new FormatException($"A map has from 1 to {MostBins} bins along axes that form a grid. For others, ask for 'scatter'.");
        }

        (int column, int? error) = (rows.RequireColumn(query.Value), query.ErrorColumn(rows));
        long origin = grid.IndexAt(places);
        Bins across = Bins.Along(grid, query.X, query.Y is null ? 10 * bins : bins);
        Bins down = query.Y is null ? Bins.One : Bins.Along(grid, query.Y, bins);
        (Range Down, Range Across)[] cells = [.. down.Ranges.SelectMany(row => across.Ranges.Select(cell => (row, cell)))];

        long[] middles =
            Array.ConvertAll(cells, cell => origin + down.Offset(Middle(cell.Down)) + across.Offset(Middle(cell.Across)));
        bool isBinned = Array.Exists([.. across.Ranges, .. down.Ranges], range => range.End.Value - range.Start.Value > 1);
        bool isComplete = !isBinned || (rows.IsComplete && rows.Rows.Count >= grid.Count);
        RowCache.Row?[] sampled = await rows.FetchAsync(middles, soliton);
        Summary[] sums = [.. cells.Select((cell, j) =>
        {
            var sum = new Summary(middles[j], column, error, rows.Columns[column] as Column.Category);
            sum.Add(middles[j], sampled[j]);
            for (int row = cell.Down.Start.Value; row < cell.Down.End.Value && rows.Rows.Count >= grid.Count; row++)
            {
                for (int place = cell.Across.Start.Value; place < cell.Across.End.Value; place++)
                {
                    long point = origin + down.Offset(row) + across.Offset(place);
                    sum.Add(point, point == middles[j] ? null : rows.Known(point, soliton));
                }
            }

            return sum;
        })];

        return new MapView(
            across.Values,
            down.Values,
            grid.ValuesAt(origin),
            Grid(sum => sum.Value),
            Grid(sum => sum.Error),
            Grid(sum => sum.Worst?.Word),
            Grid(sum => sum.Point),
            isBinned)
        {
            IsComplete = isComplete,
        };

        T[][] Grid<T>(Func<Summary, T> part) => [.. sums.Select(part).Chunk(across.Ranges.Length)];
    }

    private static int Middle(Range range) => (range.Start.Value + range.End.Value - 1) / 2;

    /// <param name="Ranges">The ranks along the axis that each bin holds.</param>
    /// <param name="Offset">Gives what a rank adds to a point's number.</param>
    /// <param name="Values">The middle value of each bin.</param>
    private sealed record Bins(Range[] Ranges, Func<int, long> Offset, double[] Values)
    {
        public static Bins One { get; } = new([0..1], _ => 0, []);

        public static Bins Along(ParameterGrid grid, string name, int most)
        {
            Axis axis = grid.Axes.First(one => one.Name == name);
            (long count, long stride) = (axis.Count, grid.Stride(grid.FactorOf(name)));
            int bins = (int)Math.Min(most, count);
            Range[] ranges = [.. Enumerable.Range(0, bins).Select(j => (int)(j * count / bins)..(int)((j + 1) * count / bins))];

            // A bin must hold neighbours in value, which those in a list need not be.
            int[]? sorted = axis is ListAxis && bins < count ? [.. Enumerable.Range(0, axis.Count).OrderBy(j => axis[j])] : null;
            return new Bins(ranges, rank => Place(rank) * stride, Array.ConvertAll(ranges, range => axis[Place(Middle(range))]));

            int Place(int rank) => sorted?[rank] ?? rank;
        }
    }

    private sealed class Summary(long middle, int column, int? error, Column.Category? category)
    {
        private readonly int[]? _countOfWord = category is null ? null : new int[category.Words.Count];
        private double _total;
        private int _count;

        public object? Value => _count == 0 ? null
            : _countOfWord is null ? _total / _count
            : category!.Words[_countOfWord.IndexOf(_countOfWord.Max())];

        public double? Error { get; private set; }

        public Physics.Outcomes.Status? Worst { get; private set; }

        public long Point { get; private set; } = middle;

        public void Add(long point, RowCache.Row? row)
        {
            if (row is null)
            {
                return;
            }

            (Worst, Point) = Worst >= row.Status ? (Worst, Point) : (row.Status, point);
            if (row[column] is { } cell)
            {
                (_total, _count) = (_total + cell, _count + 1);
                _countOfWord?[(int)cell] += 1;
            }

            Error = error is { } index && row.Cells[index] >= (Error ?? 0) ? row.Cells[index] : Error;
        }
    }
}
