using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using NlsSweep.Sweeps.Syntax;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Every table of a stored sweep, as far as it is computed. Each is read a batch of points at a time.</summary>
/// <param name="plan">The sweep.</param>
/// <param name="lookUp">Gives the results of some points, with null for each that has none.</param>
/// <param name="recordingOf">Gives a result's recordings, or null if it has none.</param>
internal sealed class SweepTables(
    SweepPlan plan,
    Func<IEnumerable<long>, Task<(Point Point, SimulationResult? Result)[]>> lookUp,
    Func<ResultRow, Task<RecordedPoint?>> recordingOf)
{
    public const string ResultsName = "results";
    public const string EnsembleName = "ensemble";
    public const string ThresholdsName = "thresholds";

    private const int BatchSize = 256;

    // The tables that a sweep has only if its file asks for them, and the key that does.
    private static readonly Dictionary<string, string> KeyFor = new()
    {
        [ThresholdsName] = "refine",
        [EnsembleName] = "ensemble",
        [RecordTable.TrajectoriesName] = "record.every",
        [RecordTable.FieldsName] = "record.fields",
    };

    public SweepPlan Plan => plan;

    /// <summary>The points of a refined sweep, which fill no box; or null for any other.</summary>
    public long[]? Chosen { get; init; }

    /// <summary>The thresholds or the ensemble's statistics.</summary>
    public SideTable? Side { get; init; }

    public IEnumerable<long> Points => Chosen ?? Enumerable.Sequence(0, plan.Grid.Count - 1, 1);

    public string[] Names => NamesOf(plan);

    /// <summary>The tables that a sweep has.</summary>
    public static string[] NamesOf(SweepPlan plan) =>
    [
        ResultsName,
        SolitonTable.Name,
        .. plan.Refinement is not null ? [ThresholdsName] : plan.Ensemble is not null ? [EnsembleName] : (string[])[],
        .. RecordTable.All(plan).Select(table => table.Name),
    ];

    public static (string Name, CellType Type) Heading(Column column) =>
        (column.Name, column switch { Column.Whole => CellType.Whole, Column.Text => CellType.Text, _ => CellType.Real });

    public static object?[] Cells(Column[] columns, ResultRow row) =>
        Array.ConvertAll(columns, column => column is Column.Whole whole ? whole.Cell(row) : column.Value(row));

    /// <exception cref="FormatException">The sweep has no such table.</exception>
    public void Require(string name)
    {
        if (!Names.Contains(name))
        {
            string cause = KeyFor.TryGetValue(name, out string? key) ? $", since its file has no '{key}'" : "";
            throw new FormatException($"{plan.Name} has no table '{name}'{cause}. It has {Prose.And(Names)}.");
        }
    }

    /// <summary>One of <see cref="Names"/>, row by row.</summary>
    public SideTable List(string name)
    {
        TableShape shape = plan.Shape;
        if (Record(name) is { } record)
        {
            Column[] identity = [.. ResultColumns.Identity(shape)];
            return new SideTable(
                name,
                [.. identity.Select(Heading), .. record.Names.Select(column => (column, CellType.Real))],
                Recordings().SelectMany(point =>
                    from part in record.Of(point)
                    let first = Cells(identity, new ResultRow(point.Point, point.Result, part.Soliton))
                    from values in part.Rows
                    select (object?[])[.. first, .. values]));
        }

        Column[] columns = [.. ResultColumns.For(shape)];
        return name switch
        {
            ResultsName => new(
                name,
                [.. columns.Select(Heading)],
                FirstRows().SelectMany(first => first.ForEachSoliton(shape.Solitons)).Select(row => Cells(columns, row))),
            SolitonTable.Name => new SolitonTable(shape).Of(FirstRows()),
            _ => Side!,
        };
    }

    /// <summary>The table of this name, if it is one of recordings.</summary>
    public RecordTable? Record(string name) => RecordTable.All(plan).FirstOrDefault(table => table.Name == name);

    /// <summary>The first row of each point, or null if it has none, beside the cell that it came with.</summary>
    public async IAsyncEnumerable<(long Cell, ResultRow? Row)> LookUpAsync(IEnumerable<(long Point, long Cell)> cells)
    {
        foreach ((long Point, long Cell)[] batch in cells.Chunk(BatchSize))
        {
            foreach ((int j, (Point point, SimulationResult? result)) in (await lookUp(batch.Select(one => one.Point))).Index())
            {
                yield return (batch[j].Cell, result is null ? null : new ResultRow(point, result));
            }
        }
    }

    public Task<RecordedPoint?> RecordingOfAsync(ResultRow row) => recordingOf(row);

    public async IAsyncEnumerable<RecordedPoint> Recordings()
    {
        await foreach (ResultRow row in FirstRows())
        {
            if (await recordingOf(row) is { } point)
            {
                yield return point;
            }
        }
    }

    private IAsyncEnumerable<ResultRow> FirstRows() =>
        LookUpAsync(Points.Select(point => (point, point))).Where(found => found.Row is not null).Select(found => found.Row!);
}
