using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;

namespace NlsSweep.Sweeps.Exports;

/// <summary>Trajectories, or fields on a lab grid, as arrays over the points, the typed solitons, the times and the places.</summary>
/// <param name="sweep">The sweep.</param>
/// <param name="table">The table, whose rows start with the time and the place, and come in the order of those.</param>
/// <param name="times">Every time at which some point has a record, in ascending order.</param>
/// <param name="places">The lab grid, or nothing for trajectories.</param>
internal sealed class RecordArrays(SweepTables sweep, RecordTable table, double[] times, IReadOnlyList<double[]> places)
{
    /// <summary>Beyond this many times, which only points that differ in their times can reach, the table stays a list.</summary>
    private const int MostTimes = 1_000_000;

    /// <returns>The table as arrays, or null if it is no record or its rows have no common grid.</returns>
    public static async Task<RecordArrays?> OfAsync(SweepTables sweep, string name)
    {
        (TableShape shape, IReadOnlyList<double[]> grid) = (sweep.Plan.Shape, sweep.Plan.Record.LabGrid);
        return name switch
        {
            RecordTable.TrajectoriesName when await TimesAsync(sweep, one => one.Trajectory.Select(moment => moment.Time)) is { } times =>
                new(sweep, RecordTable.Trajectories(shape), times is [] ? [0] : times, []),
            RecordTable.FieldsName when grid.Count > 0
                && await TimesAsync(sweep, one => one.Fields.Select(field => field.Time)) is { } times =>
                new(sweep, RecordTable.Fields(shape), times is [] ? [.. sweep.Plan.Record.Fields] : times, grid),
            _ => null,
        };
    }

    public async Task WriteAsync(PointArrays target)
    {
        // The first direction varies fastest in the table, and so is the last dimension.
        Dimension[] coordinates = [.. places.Prepend(times).Select((values, j) => target.Group.AddCoordinate(table.Names[j], values))];
        Dimension[] inner = [coordinates[0], .. coordinates.Skip(1).Reverse()];
        ILookup<bool, int> isShared = Enumerable.Range(0, table.Names.Length).Skip(inner.Length)
            .ToLookup(column => table.OfWholeWave.Contains(table.Names[column]));
        (int[] shared, int[] own) = ([.. isShared[true]], [.. isShared[false]]);
        ArrayWriter ofPoint = target.Add(shared.Select(column => (table.Names[column], CellType.Real)), inner);
        ArrayWriter ofSoliton = target.Add(own.Select(column => (table.Names[column], CellType.Real)), [.. target.Soliton, .. inner]);

        long cellsAtATime = places.Aggregate(1L, (cells, along) => cells * along.Length);
        (long cellsInRecord, int solitons) = (times.Length * cellsAtATime, sweep.Plan.Shape.Solitons);
        await foreach ((long cell, ResultRow? result) in sweep.LookUpAsync(target.Cells))
        {
            RecordedPoint? point = result is null ? null : await sweep.RecordingOfAsync(result);
            foreach ((int soliton, IEnumerable<double?[]> rows) in point is null ? [] : table.Of(point))
            {
                long count = 0;
                foreach (double?[] row in rows)
                {
                    // A point that finished during the export may have other times, and a fixed step may round two times to one.
                    int time = Array.BinarySearch(times, row[0]!.Value);
                    long inRecord = (time * cellsAtATime) + (count++ % cellsAtATime);
                    long ownCell = (((cell * solitons) + soliton) * cellsInRecord) + inRecord;
                    if (time < 0 || ownCell < ofSoliton.Next)
                    {
                        continue;
                    }

                    ofSoliton.Put(ownCell, Cells(row, own));
                    if (soliton == 0)
                    {
                        ofPoint.Put((cell * cellsInRecord) + inRecord, Cells(row, shared));
                    }
                }
            }
        }

        ofPoint.Finish();
        ofSoliton.Finish();
    }

    private static object?[] Cells(double?[] row, int[] columns) => Array.ConvertAll(columns, column => (object?)row[column]);

    private static async Task<double[]?> TimesAsync(SweepTables sweep, Func<Recording, IEnumerable<double>> timesOf)
    {
        HashSet<double> times = [];
        await foreach (RecordedPoint point in sweep.Recordings().TakeWhile(_ => times.Count <= MostTimes))
        {
            times.UnionWith(point.Recordings.OfType<Recording>().SelectMany(timesOf));
        }

        return times.Count <= MostTimes ? [.. times.Order()] : null;
    }
}
