using NlsSweep.Cluster.Coordination;
using NlsSweep.Physics.Outcomes;
using NlsSweep.Storage;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Dashboard.Views;

/// <summary>A sweep's numbers in memory, for binning, sorting and filtering.</summary>
/// <remarks>
/// Reading a million results takes a while. So a map first fetches the few that it needs, and the rest arrive in the background.
/// Rows are only ever added, and any thread may read them.
/// </remarks>
internal sealed class RowCache
{
    /// <summary>Of a larger sweep only so many are kept, at about 420 bytes each.</summary>
    private const int MostRows = 2_000_000;

    // A small sweep is read within a second or two even on a busy machine. A large one takes longer than anyone would wait.
    private static readonly TimeSpan WaitForSmall = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan WaitForLarge = TimeSpan.FromMilliseconds(250);

    private readonly Row?[] _rows;
    private readonly long[]? _chosen;
    private readonly bool[] _isFilled;
    private readonly Lock _lock = new();
    private Task? _filling;
    private SweepProgress _progress = new();
    private long _filledBefore;

    /// <param name="store">The store.</param>
    /// <param name="plan">The sweep.</param>
    /// <param name="refinement">Its rounds so far, if it is refined.</param>
    public RowCache(SweepStore store, SweepPlan plan, Refinement? refinement)
    {
        (_chosen, Thresholds) = (refinement?.Points(), [.. refinement?.Thresholds.Select(found => ThresholdView.Of(plan, found)) ?? []]);
        (Store, Plan, Columns, Solitons) = (store, plan, ResultColumns.For(plan.ShownShape), plan.Shape.Solitons);
        _isFilled = new bool[Columns.Count];
        _rows = new Row?[Math.Min(_chosen?.Length ?? plan.Grid.Count, MostRows / Solitons) * Solitons];
    }

    public SweepStore Store { get; }

    public SweepPlan Plan { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The names of the columns that have no cell in any row that has been read.</summary>
    public string[] EmptyColumns => [.. Columns.Where((_, j) => !_isFilled[j]).Select(column => column.Name)];

    /// <summary>The points of a refined sweep, in order, or null for another.</summary>
    public IReadOnlyList<long>? Chosen => _chosen;

    public int Solitons { get; }

    /// <summary>The rows in order, with null for each that has no result or has not been read.</summary>
    public IReadOnlyList<Row?> Rows => _rows;

    /// <summary>Whether it holds every result that the coordinator has counted.</summary>
    public bool IsComplete => _filling is { IsCompletedSuccessfully: true } && Reached * Solitons <= _rows.Length;

    public DateTime LastUsed { get; private set; } = DateTime.UtcNow;

    public ThresholdView[] Thresholds { get; }

    /// <summary>Changes when the rows must be read anew: with a retry, and with each round of a refinement.</summary>
    public required (Guid TraversalId, long Points, bool IsDone) Edition { get; init; }

    private long Reached => _chosen?.Length ?? _progress.Reached;

    /// <summary>The number of the point that one of <see cref="Rows"/> is about.</summary>
    public long PointAt(int row) => _chosen?[row / Solitons] ?? (row / Solitons);

    /// <summary>The place of a column whose cells are kept here: one of numbers, or a category.</summary>
    public int? FindColumn(string? name) => Columns.Index()
        .Where(one => one.Item.Name == name && one.Item is Column.Category or not Column.Text)
        .Select(one => (int?)one.Index)
        .FirstOrDefault();

    /// <exception cref="FormatException">It has no such column of numbers, and no such category.</exception>
    public int RequireColumn(string name) => FindColumn(name) ?? throw new FormatException($"No column of numbers is named '{name}'.");

    public void See(StoredSweep sweep) => (_progress, LastUsed) = (Bookmark.Of(sweep).Progress, DateTime.UtcNow);

    /// <summary>Goes on reading in the background, and waits a while for that, so that a small sweep is whole.</summary>
    public Task CatchUpAsync()
    {
        lock (_lock)
        {
            long reached = Math.Min(Reached, _rows.Length / Solitons);
            _filling = _filling is { IsCompleted: false } ? _filling : Task.Run(() => FillAsync(reached));
            return Task.WhenAny(_filling, Task.Delay(reached <= ScatterView.MostPoints ? WaitForSmall : WaitForLarge));
        }
    }

    /// <summary>One soliton's rows for these points, read now if need be.</summary>
    public async Task<Row?[]> FetchAsync(long[] points, int soliton)
    {
        Row?[] rows = Array.ConvertAll(points, point => Known(point, soliton));
        foreach (int[] batch in Enumerable.Range(0, points.Length).Where(j => rows[j] is null && points[j] < _progress.Reached).Chunk(2048))
        {
            Row[]?[] found = await ReadAsync(batch.Select(j => points[j]));
            batch.Index().ToList().ForEach(one => rows[one.Item] = found[one.Index]?[soliton]);
        }

        return rows;
    }

    public Row? Known(long point, int soliton) => (point * Solitons) + soliton is var index && index < _rows.Length ? _rows[index] : null;

    private async Task FillAsync(long reached)
    {
        IEnumerable<long> missing = Enumerable.Range((int)_filledBefore, (int)Math.Max(0, reached - _filledBefore))
            .Select(point => (long)point)
            .Where(point => Known(point, 0) is null);
        foreach (long[] batch in missing.Chunk(1024))
        {
            await ReadAsync(batch.Select(place => _chosen?[place] ?? place));
        }

        while (Known(_filledBefore, 0) is not null)
        {
            _filledBefore++;
        }
    }

    private async Task<Row[]?[]> ReadAsync(IEnumerable<long> points) => Array.ConvertAll(await Store.LookUpAsync(Plan, points), found =>
    {
        Row[]? rows = found.Result is null
            ? null
            : [.. new ResultRow(found.Point, found.Result).ForEachSoliton(Solitons).Select(Shrink)];
        long place = _chosen is null ? found.Point.Index : Array.BinarySearch(_chosen, found.Point.Index);
        if (rows is not null && place * Solitons < _rows.Length)
        {
            rows.CopyTo(_rows, place * Solitons);
        }

        return rows;
    });

    private Row Shrink(ResultRow row)
    {
        var cells = new double[Columns.Count];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = Columns[column].Code(row) ?? double.NaN;
            if (!_isFilled[column] && Columns[column].Value(row) is not (null or ""))
            {
                _isFilled[column] = true;
            }
        }

        return new Row(row.Outcome.Status, row.Outcome.Reason, cells);
    }

    /// <summary>A row, with each column's <see cref="Column.Code"/>. An empty cell is not a number.</summary>
    internal sealed record Row(Status Status, string? Reason, double[] Cells)
    {
        public double? this[int? column] => column is { } index && !double.IsNaN(Cells[index]) ? Cells[index] : null;
    }
}
