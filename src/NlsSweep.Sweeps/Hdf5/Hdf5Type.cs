using static NlsSweep.Sweeps.Hdf5.LittleEndian;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>The type of a dataset's or an attribute's elements.</summary>
/// <param name="Size">The bytes that one takes.</param>
/// <param name="Message">The datatype message: its version and class, three bytes of flags, the size, and the class's properties.</param>
internal sealed record Hdf5Type(int Size, byte[] Message)
{
    /// <summary>IEEE 754, with the sign at bit 63, an exponent of 11 bits at bit 52, and the bias 1023.</summary>
    public static Hdf5Type Double { get; } =
        Of([0x11, 0x20, 63, 0], 8, [.. TwoBytes(0), .. TwoBytes(64), 52, 11, 0, 52, .. FourBytes(1023)]);

    /// <summary>UTF-8 of any length, which is kept in the heap.</summary>
    public static Hdf5Type Text { get; } = Of([0x19, 0x11, 1, 0], 16, Integer(1, isSigned: false).Message);

    /// <summary>A list of the addresses of objects, which is kept in the heap.</summary>
    public static Hdf5Type References { get; } = Of([0x19, 0, 0, 0], 16, Reference.Message);

    /// <summary>The address of a dataset, and the number of one of its dimensions.</summary>
    public static Hdf5Type DimensionReference { get; } = Of(
        [0x36, 2, 0, 0], 12, [.. "dataset\0"u8, 0, .. Reference.Message, .. "dimension\0"u8, 8, .. Integer(4, isSigned: true).Message]);

    private static Hdf5Type Reference => Of([0x17, 0, 0, 0], 8, []);

    /// <summary>A text of fixed length, which ends early at a zero byte.</summary>
    public static Hdf5Type Characters(int length, bool isAscii) => Of([0x13, isAscii ? (byte)0 : (byte)0x10, 0, 0], length, []);

    private static Hdf5Type Integer(int size, bool isSigned) =>
        Of([0x10, isSigned ? (byte)8 : (byte)0, 0, 0], size, [.. TwoBytes(0), .. TwoBytes(8 * size)]);

    private static Hdf5Type Of(byte[] kind, int size, byte[] properties) => new(size, [.. kind, .. FourBytes(size), .. properties]);
}
