using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>Writes an HDF5 file in one pass: the data as they come, and then the headers that describe them.</summary>
/// <remarks>
/// This folder holds the part of the HDF5 file format that netCDF-4 is made of, in the structures of HDF5 1.8. The HDF5 library is native
/// code. The managed PureHDF 2.2 writes no fill value, so no chunk can be left out of a mostly empty array, and it refuses the
/// references in both directions that attach a dimension scale.
/// </remarks>
internal sealed class Hdf5Writer
{
    /// <summary>The address of what does not exist.</summary>
    public const long Undefined = -1;

    private const int SuperblockSize = 48;

    private readonly Stream _stream;
    private long _end = SuperblockSize;

    public Hdf5Writer(Stream stream) => (_stream, Heap) = (stream, new GlobalHeap(this));

    public GlobalHeap Heap { get; }

    /// <returns>The address of this many bytes, which are written later.</returns>
    public long Reserve(long size) => (_end += size) - size;

    public void Write(long address, ReadOnlySpan<byte> bytes)
    {
        if (_stream.Position != address)
        {
            _stream.Position = address;
        }

        _stream.Write(bytes);
    }

    /// <returns>Their address.</returns>
    public long Append(ReadOnlySpan<byte> bytes)
    {
        long address = Reserve(bytes.Length);
        Write(address, bytes);
        return address;
    }

    /// <summary>Writes the header of each object in the root group and below it, and the superblock.</summary>
    public void Finish(Hdf5Group root)
    {
        // Headers refer to each other, so each gets its address before any is written.
        Hdf5Object[] objects = [.. root.AllObjects()];
        Array.ForEach(objects, one => one.Address = Reserve(one.Header(heap: null).Length));
        Array.ForEach(objects, one => Write(one.Address, one.Header(Heap)));
        Heap.Flush();

        // Version 2, with addresses and lengths of eight bytes, no base address and no extension.
        byte[] addresses = [.. EightBytes(0), .. EightBytes(Undefined), .. EightBytes(_end), .. EightBytes(root.Address)];
        Write(0, Checksum.AppendedTo([0x89, .. "HDF\r\n\x1A\n"u8, 2, 8, 8, 0, .. addresses]));
    }
}
