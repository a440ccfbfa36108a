using NlsSweep.Sweeps.Hdf5;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A column of texts as HDF5's strings of variable length. One that does not exist is empty.</summary>
internal sealed class StringArray(Hdf5Writer file) : ColumnArray(new Hdf5Dataset(file, Hdf5Type.Text))
{
    private readonly byte[] _cells = new byte[MostCells * Hdf5Type.Text.Size];

    public override void Set(int cell, object? value) => file.Heap.Add((string?)value ?? "").CopyTo(_cells, cell * Hdf5Type.Text.Size);

    public override void Flush(long[] corner, int cells)
    {
        Dataset.Write(corner, _cells.AsSpan(0, cells * Hdf5Type.Text.Size));
        Array.Clear(_cells);
    }
}
