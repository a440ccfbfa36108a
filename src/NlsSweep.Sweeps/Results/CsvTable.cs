using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Sweeps.Results;

/// <summary>The result table as CSV.</summary>
internal sealed class CsvTable(SweepPlan plan)
{
    private readonly IReadOnlyList<Column> _columns = ResultColumns.For(plan.Shape);

    public Task WriteAsync(string path, IAsyncEnumerable<ResultRow> rows) =>
        Csv.WriteAsync(path, _columns.Select(column => column.Name), rows.Select(Line));

    public string Line(ResultRow row) => Csv.Line(_columns.Select(column => Csv.Cell(column, row)));
}
