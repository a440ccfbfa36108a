using System.Runtime.InteropServices;
using NlsSweep.Sweeps.Hdf5;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A column of numbers, with NaN for those that do not exist. A chunk with none at all takes no room.</summary>
internal sealed class NumberArray(Hdf5Writer file) : ColumnArray(new Hdf5Dataset(file, Hdf5Type.Double))
{
    private readonly double[] _cells = [.. Enumerable.Repeat(double.NaN, MostCells)];
    private bool _hasAny;

    public override void Set(int cell, object? value)
    {
        _cells[cell] = value is long whole ? whole : (double?)value ?? double.NaN;
        _hasAny |= value is not null;
    }

    public override void Flush(long[] corner, int cells)
    {
        if (_hasAny)
        {
            Dataset.Write(corner, MemoryMarshal.AsBytes(_cells.AsSpan(0, cells)));
            _cells.AsSpan(0, cells).Fill(double.NaN);
            _hasAny = false;
        }
    }
}
