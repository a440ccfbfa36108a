using NlsSweep.Sweeps.Results;
using PureHDF;
using PureHDF.Selections;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A table as a group with a dataset for each column. Its length is fixed first, and it is filled block by block.</summary>
internal sealed class Hdf5Table
{
    /// <summary>How many rows or points are held in memory at a time.</summary>
    public const int Block = 8192;

    private readonly H5Dataset[] _datasets;
    private readonly long _length;
    private readonly IAsyncEnumerable<object?[]> _rows;

    public Hdf5Table((string Name, CellType Type)[] columns, long length, IAsyncEnumerable<object?[]> rows)
    {
        (_length, _rows) = (length, rows);
        _datasets = Array.ConvertAll(columns, column =>
            column.Type == CellType.Text ? new H5Dataset<string[]>([(ulong)length]) : (H5Dataset)new H5Dataset<double[]>([(ulong)length]));
        foreach (((string name, _), H5Dataset data) in columns.Zip(_datasets))
        {
            Group[name] = data;
        }
    }

    public H5Group Group { get; } = [];

    public bool IsEmpty => _length == 0;

    /// <summary>A table too long to hold, whose length takes a pass of its own to find.</summary>
    /// <param name="columns">Its columns.</param>
    /// <param name="points">Gives each point's rows. It is called again for the second pass.</param>
    public static async Task<Hdf5Table> CountAsync(
        (string Name, CellType Type)[] columns, Func<IAsyncEnumerable<(long Point, IEnumerable<object?[]> Rows)>> points)
    {
        // While the sweep runs, more points may arrive before the second pass.
        (HashSet<long> counted, long length) = ([], 0);
        await foreach ((long point, IEnumerable<object?[]> rows) in points())
        {
            if (rows.LongCount() is > 0 and var count)
            {
                counted.Add(point);
                length += count;
            }
        }

        return new Hdf5Table(columns, length, points().Where(one => counted.Contains(one.Point)).SelectMany(one => one.Rows));
    }

    /// <exception cref="IOException">The rows are not as many as were counted.</exception>
    public async Task FillAsync(H5NativeWriter writer)
    {
        long start = 0;
        await foreach (object?[][] block in (IsEmpty ? AsyncEnumerable.Empty<object?[]>() : _rows).Chunk(Block))
        {
            var place = new HyperslabSelection((ulong)start, (ulong)block.Length);
            if ((start += block.Length) > _length)
            {
                break;
            }

            foreach ((int j, H5Dataset data) in _datasets.Index())
            {
                if (data is H5Dataset<string[]> texts)
                {
                    writer.Write(texts, Array.ConvertAll(block, row => (string?)row[j] ?? ""), fileSelection: place);
                }
                else
                {
                    double[] numbers = Array.ConvertAll(block, row => row[j] is long whole ? whole : (double?)row[j] ?? double.NaN);
                    writer.Write((H5Dataset<double[]>)data, numbers, fileSelection: place);
                }
            }
        }

        if (start != _length)
        {
            throw new IOException("A retry replaced some results while they were being exported. Export them again.");
        }
    }
}
