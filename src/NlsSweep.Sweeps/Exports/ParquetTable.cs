using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using Parquet;
using Parquet.Schema;

namespace NlsSweep.Sweeps.Exports;

/// <summary>The result table as Parquet, a row group at a time, with the provenance in its metadata.</summary>
internal static class ParquetTable
{
    private const int RowsInGroup = 32_768;

    public static async Task WriteAsync(Stream file, SweepPlan plan, IAsyncEnumerable<ResultRow> rows)
    {
        IReadOnlyList<Column> columns = ResultColumns.For(plan.Shape);
        DataField[] fields = [.. columns.Select(DataField (column) => column switch
        {
            Column.Real => new DataField<double?>(column.Name),
            Column.Whole => new DataField<long?>(column.Name),
            _ => new DataField<string>(column.Name, nullable: true),
        })];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file);
        writer.CustomMetadata = Provenance.Of(plan);
        await foreach (ResultRow[] group in rows.Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter cells = writer.CreateRowGroup();
            foreach ((Column column, DataField field) in columns.Zip(fields))
            {
                await (column switch
                {
                    Column.Real real => cells.WriteAsync<double>(field, Array.ConvertAll(group, real.Number).AsMemory()),
                    Column.Whole whole => cells.WriteAsync<long>(field, Array.ConvertAll(group, row => whole.Cell(row)).AsMemory()),
                    _ => cells.WriteAsync(field, Array.ConvertAll(group, row => ((Column.Text)column).Cell(row))),
                });
            }
        }
    }
}
