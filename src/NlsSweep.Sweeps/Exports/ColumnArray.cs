using NlsSweep.Sweeps.Hdf5;

namespace NlsSweep.Sweeps.Exports;

/// <summary>One column on its way into a dataset. It holds the chunk that is being filled.</summary>
internal abstract class ColumnArray(Hdf5Dataset dataset)
{
    /// <summary>The most cells in a chunk. As numbers they are 64 kB, so that a reader's cache of 1 MB holds several chunks.</summary>
    public const int MostCells = 8192;

    public Hdf5Dataset Dataset => dataset;

    /// <summary>Sets a cell of the chunk to a <see cref="double"/>, a <see cref="long"/>, a text or null.</summary>
    public abstract void Set(int cell, object? value);

    /// <summary>Writes the chunk, which starts at these indices and has this many cells, and empties it.</summary>
    public abstract void Flush(long[] corner, int cells);

    public virtual void Finish(long[] shape, int[] chunk) => (dataset.Shape, dataset.Chunk) = (shape, chunk);
}
