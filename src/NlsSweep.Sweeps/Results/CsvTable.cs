using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>The result table as CSV.</summary>
internal sealed class CsvTable(SweepPlan plan)
{
    private readonly IReadOnlyList<Column> _columns = ResultColumns.For(plan.Shape);
    private readonly SolitonTable _solitons = new(plan.Shape);

    public Task WriteAsync(string path, IAsyncEnumerable<ResultRow> rows) =>
        Csv.WriteAsync(path, _columns.Select(column => column.Name), rows.Select(Line));

    /// <summary>Writes the table of solitons too, from one reading of the results. The result table appears last.</summary>
    public Task WriteWithSolitonsAsync(string path, string solitonsPath, IAsyncEnumerable<ResultRow> rows) =>
        Csv.WriteAsync(path, _columns.Select(column => column.Name), results =>
            Csv.WriteAsync(solitonsPath, _solitons.Columns.Select(column => column.Name), async solitons =>
            {
                await foreach (ResultRow row in rows)
                {
                    results.Write(Line(row));
                    solitons.Write(SolitonLines(row));
                }
            }));

    public string Line(ResultRow row) => Csv.Line(_columns.Select(column => Csv.Cell(column, row)));

    /// <summary>What a row adds to the table of solitons.</summary>
    public string SolitonLines(ResultRow row) => string.Concat(_solitons.Rows(row).Select(Csv.LineOf));
}
