namespace NlsSweep.Sweeps.Exports;

/// <summary>Puts a table's rows into arrays of one shape, with an array for each column. It holds one chunk of each at a time.</summary>
/// <remarks>
/// Cells are numbered with the last dimension varying fastest. A chunk is whole along the last dimensions and a part of the one before,
/// so it is a run of consecutive cells, and rows that come in the order of their cells fill one chunk after another.
/// </remarks>
internal sealed class ArrayWriter
{
    // A list's length is known only at its end. Until then it counts as this many whole chunks.
    private const long Endless = (long)ColumnArray.MostCells << 40;

    private readonly ColumnArray[] _columns;
    private readonly long[] _shape;
    private readonly int[] _chunk;

    // The cells under one index of the dimensions before the one that the chunks divide.
    private readonly long _slab = 1;

    private long _chunkStart;
    private long _chunkEnd;

    /// <param name="columns">The arrays.</param>
    /// <param name="shape">The length of each dimension.</param>
    /// <param name="mostCells">The most cells in a chunk.</param>
    public ArrayWriter(ColumnArray[] columns, long[] shape, int mostCells)
    {
        (_columns, _shape, _chunk) = (columns, shape, [.. shape.Select(_ => 1)]);
        for (int dimension = shape.Length - 1; dimension >= 0 && _slab <= mostCells; dimension--)
        {
            long length = Math.Max(1, shape[dimension]);
            long pieces = DivideRoundingUp(length, mostCells / _slab);
            _chunk[dimension] = (int)DivideRoundingUp(length, pieces);
            _slab *= length;
        }
    }

    /// <summary>The first cell that may still be put.</summary>
    public long Next { get; private set; }

    private int CellsInChunk => _chunk.Aggregate(1, (cells, extent) => cells * extent);

    /// <summary>Writes rows as arrays with one dimension.</summary>
    /// <returns>How many there were.</returns>
    public static async Task<long> WriteListAsync(ColumnArray[] columns, IAsyncEnumerable<object?[]> rows)
    {
        var list = new ArrayWriter(columns, [Endless], ColumnArray.MostCells);
        await foreach (object?[] row in rows)
        {
            list.Put(list.Next, row);
        }

        (list._shape[0], list._chunk[0]) = (list.Next, (int)Math.Min(list.Next, list._chunk[0]));
        list.Finish();
        return list.Next;
    }

    public void Put(long cell, object?[] row)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(cell, Next);
        if (cell >= _chunkEnd)
        {
            Flush();
            _chunkStart = cell - (cell % _slab % CellsInChunk);
            _chunkEnd = Math.Min(_chunkStart + CellsInChunk, cell - (cell % _slab) + _slab);
        }

        for (int column = 0; column < _columns.Length; column++)
        {
            _columns[column].Set((int)(cell - _chunkStart), row[column]);
        }

        Next = cell + 1;
    }

    public void Finish()
    {
        Flush();
        Array.ForEach(_columns, column => column.Finish(_shape, _chunk));
    }

    private static long DivideRoundingUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    private void Flush()
    {
        if (Next == 0)
        {
            return;
        }

        (var corner, long rest, int cells) = (new long[_shape.Length], _chunkStart, CellsInChunk);
        for (int dimension = _shape.Length - 1; dimension >= 0; dimension--)
        {
            (rest, corner[dimension]) = Math.DivRem(rest, _shape[dimension]);
        }

        Array.ForEach(_columns, column => column.Flush(corner, cells));
    }
}
