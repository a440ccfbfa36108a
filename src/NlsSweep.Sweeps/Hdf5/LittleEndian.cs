namespace NlsSweep.Sweeps.Hdf5;

/// <summary>Whole numbers as HDF5's structures hold them, with the lowest byte first.</summary>
internal static class LittleEndian
{
    public static byte[] TwoBytes(int value) => Bytes(checked((ushort)value), 2);

    public static byte[] FourBytes(long value) => Bytes(checked((uint)value), 4);

    public static byte[] EightBytes(long value) => Bytes(value, 8);

    private static byte[] Bytes(long value, int count)
    {
        var bytes = new byte[count];
        for (int place = 0; place < count; place++)
        {
            bytes[place] = (byte)(value >> (8 * place));
        }

        return bytes;
    }
}
