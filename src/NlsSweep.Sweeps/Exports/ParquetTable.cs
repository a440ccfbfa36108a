using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using Parquet;
using Parquet.Schema;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A table as Parquet, a row group at a time, with the provenance in its metadata.</summary>
internal static class ParquetTable
{
    private const int RowsInGroup = 32_768;

    public static Task WriteAsync(Stream file, SweepPlan plan, SideTable table)
    {
        var names = new FreeNames();
        return WriteAsync(file, plan, [.. table.Columns.Select(column => Field(names.Take(column.Name), column.Type))], table.Rows);
    }

    private static DataField Field(string name, CellType type) => type switch
    {
        CellType.Text => new DataField<string>(name, nullable: true),
        CellType.Whole => new DataField<long?>(name),
        _ => new DataField<double?>(name),
    };

    private static async Task WriteAsync(Stream file, SweepPlan plan, DataField[] fields, IAsyncEnumerable<object?[]> rows)
    {
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file);
        writer.CustomMetadata = Provenance.Of(plan);
        await foreach (object?[][] group in rows.Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter cells = writer.CreateRowGroup();
            foreach ((int j, DataField field) in fields.Index())
            {
                await (field switch
                {
                    DataField<double?> => cells.WriteAsync<double>(field, Array.ConvertAll(group, row => (double?)row[j]).AsMemory()),
                    DataField<long?> => cells.WriteAsync<long>(field, Array.ConvertAll(group, row => (long?)row[j]).AsMemory()),
                    _ => cells.WriteAsync(field, Array.ConvertAll(group, row => (string?)row[j])),
                });
            }
        }
    }
}
