using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>The B-tree that finds a dataset's chunks. It lists only those that were written.</summary>
internal sealed class ChunkIndex
{
    // Readers take every node to have room for this many, unless the superblock says otherwise.
    private const int ChildrenInNode = 64;
    private const int NodeHeaderSize = 24;

    private readonly List<Child> _chunks = [];

    /// <summary>Notes a chunk, which must come after the others in the order of the dataset's cells.</summary>
    /// <param name="corner">The indices of its first cell.</param>
    /// <param name="address">Where it is.</param>
    /// <param name="size">Its compressed size.</param>
    public void Add(long[] corner, long address, int size) => _chunks.Add(new(corner, address, size));

    /// <summary>Writes the tree level by level, from the leaves up.</summary>
    /// <returns>The address of its root.</returns>
    public long Write(Hdf5Writer file, int[] chunk)
    {
        if (_chunks is not [.., var last])
        {
            return Hdf5Writer.Undefined;
        }

        var end = new Child([.. last.Corner.Zip(chunk, (start, extent) => start + extent)], Hdf5Writer.Undefined, 0);
        List<Child> nodes = WriteLevel(file, 0, _chunks, end);
        for (byte level = 1; nodes.Count > 1; level++)
        {
            nodes = WriteLevel(file, level, nodes, end);
        }

        return nodes[0].Address;
    }

    /// <summary>A node has the key of each child before its address, and ends with the key of what follows.</summary>
    private static List<Child> WriteLevel(Hdf5Writer file, byte level, List<Child> children, Child end)
    {
        Child[][] nodes = [.. children.Chunk(ChildrenInNode)];
        int size = NodeHeaderSize + (ChildrenInNode * sizeof(long)) + ((ChildrenInNode + 1) * end.Key.Length);
        long first = file.Reserve((long)size * nodes.Length);
        foreach ((int number, Child[] node) in nodes.Index())
        {
            byte[] bytes =
            [
                .. "TREE"u8, 1, level, .. TwoBytes(node.Length), .. EightBytes(AddressOf(number - 1)), .. EightBytes(AddressOf(number + 1)),
                .. node.SelectMany(IEnumerable<byte> (child) => [.. child.Key, .. EightBytes(child.Address)]),
                .. (number + 1 < nodes.Length ? nodes[number + 1][0] : end).Key,
            ];
            Array.Resize(ref bytes, size);
            file.Write(AddressOf(number), bytes);
        }

        return [.. nodes.Select((node, number) => node[0] with { Address = AddressOf(number) })];

        long AddressOf(int number) => number >= 0 && number < nodes.Length ? first + ((long)number * size) : Hdf5Writer.Undefined;
    }

    private readonly record struct Child(long[] Corner, long Address, int Size)
    {
        /// <summary>The size, no filter left out, and the corner with a last index for the bytes of an element.</summary>
        public byte[] Key => [.. FourBytes(Size), .. FourBytes(0), .. Corner.SelectMany(EightBytes), .. EightBytes(0)];
    }
}
