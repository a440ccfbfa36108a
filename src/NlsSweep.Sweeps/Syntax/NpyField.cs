using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>One part of an element of a NumPy array.</summary>
/// <param name="Name">Its name in a structured array.</param>
/// <param name="Kind">The letter of its dtype, such as 'f' or 'c'.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="IsBigEndian">Whether the most significant byte comes first.</param>
internal sealed record NpyField(string Name, char Kind, int Size, bool IsBigEndian)
{
    /// <summary>Whether it is a number, and not a word or padding.</summary>
    public bool IsNumber => Kind is not ('U' or 'S' or 'V');

    /// <param name="name">Its name.</param>
    /// <param name="type">Its dtype, such as <c>&lt;c16</c>.</param>
    /// <exception cref="TableFileException">The dtype is not one of the usual.</exception>
    public static NpyField Of(string name, string type)
    {
        if (type is [_, 'O', ..])
        {
            throw new TableFileException("holds pickled Python objects, which are never read. Save an array of float or complex.");
        }

        return type is ['<' or '>' or '|', var kind, .. var digits]
            && ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort size)
            && (kind, size) is ('f', 2 or 4 or 8) or ('c', 8 or 16) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1) or ('U' or 'S' or 'V', _)
                ? new NpyField(name, kind, kind == 'U' ? 4 * size : size, type[0] == '>')
                : throw new TableFileException($"has the dtype '{type}'. Convert it with astype(float) or astype(complex).");
    }

    /// <summary>The number at the start of these bytes as a cell, or null if it is not finite.</summary>
    public string? Cell(ReadOnlySpan<byte> bytes) => Kind != 'c'
        ? Real(bytes[..Size])
        : (Real(bytes[..(Size / 2)]), Real(bytes[(Size / 2)..Size])) switch
        {
            (null, _) or (_, null) => null,
            (var real, "0" or "-0") => real,
            (var real, var imaginary) => $"{real}{(imaginary[0] == '-' ? "" : "+")}{imaginary}i",
        };

    /// <summary>The fewest digits that give the number back at its own precision, so that a float32 of 0.1 is 0.1.</summary>
    private string? Real(ReadOnlySpan<byte> stored)
    {
        Span<byte> bytes = stackalloc byte[stored.Length];
        stored.CopyTo(bytes);
        if (IsBigEndian == BitConverter.IsLittleEndian)
        {
            bytes.Reverse();
        }

        IFormattable number = (Kind, bytes.Length) switch
        {
            ('f', 2) => MemoryMarshal.Read<Half>(bytes),
            ('f' or 'c', 4) => MemoryMarshal.Read<float>(bytes),
            ('f' or 'c', _) => MemoryMarshal.Read<double>(bytes),
            _ => new BigInteger(bytes, isUnsigned: Kind != 'i', isBigEndian: !BitConverter.IsLittleEndian),
        };
        return number.ToString(null, CultureInfo.InvariantCulture) is [.., >= '0' and <= '9'] and var text ? text : null;
    }
}
