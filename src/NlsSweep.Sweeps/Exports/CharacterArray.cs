using System.Text;
using NlsSweep.Sweeps.Hdf5;

namespace NlsSweep.Sweeps.Exports;

/// <summary>A column of texts as netCDF's characters, with a last dimension along each text's UTF-8.</summary>
/// <remarks>
/// Strings of variable length cannot be compressed, and xarray reads all of them when it opens a file. These it reads when they are
/// asked for.
/// </remarks>
/// <param name="file">The file.</param>
/// <param name="length">The dataset of the last dimension, which gets its length from the longest text.</param>
internal sealed class CharacterArray(Hdf5Writer file, Hdf5Dataset length)
    : ColumnArray(new Hdf5Dataset(file, Hdf5Type.Characters(1, isAscii: true)))
{
    // The bytes of each text that one chunk holds. Every status and fate fits.
    private const int Width = 16;

    private readonly byte[]?[] _cells = new byte[]?[MostCells];
    private int _longestInChunk;
    private int _longest = 1;

    public override void Set(int cell, object? value)
    {
        _cells[cell] = value is string text ? Encoding.UTF8.GetBytes(text) : null;
        _longestInChunk = Math.Max(_longestInChunk, _cells[cell]?.Length ?? 0);
    }

    public override void Flush(long[] corner, int cells)
    {
        for (int start = 0; start < _longestInChunk; start += Width)
        {
            var chunk = new byte[cells * Width];
            for (int cell = 0; cell < cells; cell++)
            {
                if (_cells[cell] is { } text && text.Length > start)
                {
                    text.AsSpan(start, Math.Min(Width, text.Length - start)).CopyTo(chunk.AsSpan(cell * Width));
                }
            }

            Dataset.Write([.. corner, start], chunk);
        }

        Array.Clear(_cells, 0, cells);
        (_longest, _longestInChunk) = (Math.Max(_longest, _longestInChunk), 0);
    }

    public override void Finish(long[] shape, int[] chunk)
    {
        length.Shape = [(_longest + Width - 1) / Width * Width];
        base.Finish([.. shape, .. length.Shape], [.. chunk, Width]);
    }
}
