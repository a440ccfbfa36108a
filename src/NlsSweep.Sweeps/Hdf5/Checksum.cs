using System.Buffers.Binary;
using System.Numerics;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>Jenkins's hash lookup3, with which HDF5 ends its superblock and each object's header.</summary>
internal static class Checksum
{
    private const int BlockSize = 12;

    private static readonly int[] MixingRotations = [4, 6, 8, 16, 19, 4];
    private static readonly int[] FinalRotations = [14, 11, 25, 16, 4, 14, 24];

    /// <summary>Some bytes, of which there is at least one, followed by their checksum.</summary>
    public static byte[] AppendedTo(byte[] bytes)
    {
        uint seed = 0xDEADBEEF + (uint)bytes.Length;
        uint[] state = [seed, seed, seed];
        byte[] padded = [.. bytes, .. new byte[BlockSize]];
        for (int start = 0; start < bytes.Length; start += BlockSize)
        {
            for (int word = 0; word < 3; word++)
            {
                state[word] += BinaryPrimitives.ReadUInt32LittleEndian(padded.AsSpan(start + (4 * word)));
            }

            if (start + BlockSize < bytes.Length)
            {
                Mix(state);
            }
        }

        foreach ((int round, int rotation) in FinalRotations.Index())
        {
            (int own, int previous) = ((round + 2) % 3, (round + 1) % 3);
            state[own] = (state[own] ^ state[previous]) - BitOperations.RotateLeft(state[previous], rotation);
        }

        return [.. bytes, .. LittleEndian.FourBytes(state[2])];
    }

    private static void Mix(uint[] state)
    {
        foreach ((int round, int rotation) in MixingRotations.Index())
        {
            (int own, int next, int previous) = (round % 3, (round + 1) % 3, (round + 2) % 3);
            state[own] = (state[own] - state[previous]) ^ BitOperations.RotateLeft(state[previous], rotation);
            state[previous] += state[next];
        }
    }
}
