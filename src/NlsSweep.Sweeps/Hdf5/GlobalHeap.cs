using System.Text;
using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>Where HDF5 keeps values of variable length. It is a series of collections, of which only the last is in memory.</summary>
internal sealed class GlobalHeap(Hdf5Writer file)
{
    private const int CollectionSize = 16_384;

    // A collection and each object in it start with a header of this size.
    private const int HeaderSize = 16;

    private byte[] _collection = [];
    private long _address;
    private int _used;
    private int _objects;

    /// <returns>The 16 bytes that stand for the text in a dataset or an attribute.</returns>
    public byte[] Add(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return Add(bytes, bytes.Length);
    }

    /// <summary>The same for a sequence with this many elements.</summary>
    public byte[] Add(byte[] bytes, int count)
    {
        int size = HeaderSize + ((bytes.Length + 7) / 8 * 8);
        if (_used + size + HeaderSize > _collection.Length)
        {
            Flush();
            _collection = new byte[Math.Max(CollectionSize, size + (2 * HeaderSize))];
            (_address, _used, _objects) = (file.Reserve(_collection.Length), HeaderSize, 0);
            Put(0, [.. "GCOL"u8, 1, 0, 0, 0, .. EightBytes(_collection.Length)]);
        }

        Put(_used, [.. ObjectHeader(++_objects, bytes.Length), .. bytes]);
        _used += size;
        return [.. FourBytes(count), .. EightBytes(_address), .. FourBytes(_objects)];
    }

    /// <summary>Writes the last collection, whose object 0 is its free space.</summary>
    public void Flush()
    {
        if (_collection.Length > 0)
        {
            Put(_used, ObjectHeader(0, _collection.Length - _used));
            file.Write(_address, _collection);
        }
    }

    private static byte[] ObjectHeader(int number, int size) => [.. TwoBytes(number), .. new byte[6], .. EightBytes(size)];

    private void Put(int place, byte[] bytes) => bytes.CopyTo(_collection, place);
}
