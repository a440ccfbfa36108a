using System.IO.Compression;
using System.Runtime.InteropServices;
using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>An array, written whole or in compressed chunks. Numbers that were not written read as NaN, and texts as empty.</summary>
internal sealed class Hdf5Dataset(Hdf5Writer file, Hdf5Type type) : Hdf5Object
{
    /// <summary>The most dimensions that HDF5 allows.</summary>
    public const int MostDimensions = 32;

    private const int ShuffleFilter = 2;
    private const int DeflateFilter = 1;

    // The level that the netCDF libraries take by default.
    private const int DeflateLevel = 4;

    private readonly ChunkIndex _index = new();
    private long? _data;

    /// <summary>The length of each dimension. It may be set after the data are written.</summary>
    public long[] Shape { get; set; } = [];

    /// <summary>The shape of a chunk, or nothing if the array is in one piece.</summary>
    public int[] Chunk { get; set; } = [];

    public static Hdf5Dataset Of(Hdf5Writer file, double[] values)
    {
        var dataset = new Hdf5Dataset(file, Hdf5Type.Double) { Shape = [values.Length] };
        dataset.Write([], MemoryMarshal.AsBytes(values.AsSpan()));
        return dataset;
    }

    /// <summary>Writes the chunk that starts at these indices or, with none, the whole array.</summary>
    public void Write(long[] corner, ReadOnlySpan<byte> cells)
    {
        if (corner is [])
        {
            _data = cells.IsEmpty ? null : file.Append(cells);
            return;
        }

        using var compressed = new MemoryStream();
        using (var deflate = new ZLibStream(compressed, new ZLibCompressionOptions { CompressionLevel = DeflateLevel }, leaveOpen: true))
        {
            deflate.Write(Shuffled(cells));
        }

        _index.Add(corner, file.Append(compressed.GetBuffer().AsSpan(0, (int)compressed.Length)), (int)compressed.Length);
    }

    protected override IEnumerable<(MessageKind Kind, byte[] Body)> Messages()
    {
        bool isChunked = Chunk is [_, ..] && !Shape.Contains(0);
        byte[] address = EightBytes(_data ??= _index.Write(file, Chunk));
        yield return (MessageKind.Dataspace, Dataspace(Shape));
        yield return (MessageKind.Datatype, type.Message);
        yield return (MessageKind.FillValue, FillValue(isChunked));
        if (isChunked)
        {
            yield return (MessageKind.Filters, [2, 2, .. Filter(ShuffleFilter, type.Size), .. Filter(DeflateFilter, DeflateLevel)]);
            yield return (MessageKind.Layout,
                [3, 2, (byte)(Chunk.Length + 1), .. address, .. Chunk.Append(type.Size).SelectMany(extent => FourBytes(extent))]);
        }
        else
        {
            yield return (MessageKind.Layout,
                [3, 1, .. address, .. EightBytes(Shape.Aggregate((long)type.Size, (size, length) => size * length))]);
        }
    }

    /// <summary>An optional filter with one parameter.</summary>
    private static byte[] Filter(int filter, int parameter) =>
        [.. TwoBytes(filter), .. TwoBytes(1), .. TwoBytes(1), .. FourBytes(parameter)];

    /// <summary>Room is taken when it is written to, by the chunk if there are chunks. Without a value, the fill is zero bytes.</summary>
    private byte[] FillValue(bool isChunked)
    {
        const int FillsIfSet = 0x08;
        const int HasValue = 0x20;
        int flags = (isChunked ? 3 : 2) | FillsIfSet;
        return type == Hdf5Type.Double
            ? [3, (byte)(flags | HasValue), .. FourBytes(type.Size), .. BitConverter.GetBytes(double.NaN)]
            : [3, (byte)flags];
    }

    /// <summary>The first byte of every element, then the second, and so on. Neighbouring numbers then differ in few places.</summary>
    private byte[] Shuffled(ReadOnlySpan<byte> cells)
    {
        (var shuffled, int size, int count) = (new byte[cells.Length], type.Size, cells.Length / type.Size);
        for (int part = 0; part < size; part++)
        {
            for (int cell = 0; cell < count; cell++)
            {
                shuffled[(part * count) + cell] = cells[(cell * size) + part];
            }
        }

        return shuffled;
    }
}
