using System.Text;

namespace NlsSweep.Sweeps.Hdf5;

/// <summary>The value of an attribute.</summary>
/// <param name="Type">The type of its elements.</param>
/// <param name="Count">How many it has, or null for a scalar.</param>
/// <param name="Bytes">Gives them, once every object has its address.</param>
internal sealed record Hdf5Value(Hdf5Type Type, int? Count, Func<GlobalHeap, byte[]> Bytes)
{
    public static Hdf5Value Of(double number) => new(Hdf5Type.Double, 1, _ => BitConverter.GetBytes(number));

    /// <summary>A text of any length.</summary>
    public static Hdf5Value Of(string text) => new(Hdf5Type.Text, null, heap => heap.Add(text));

    public static Hdf5Value Of(string[] texts) => new(Hdf5Type.Text, texts.Length, heap => [.. texts.SelectMany(heap.Add)]);

    /// <summary>A short text of fixed length, which is the form that dimension scales and older netCDF programs ask for.</summary>
    public static Hdf5Value Characters(string text)
    {
        byte[] bytes = [.. Encoding.UTF8.GetBytes(text), 0];
        return new(Hdf5Type.Characters(bytes.Length, Ascii.IsValid(text)), null, _ => bytes);
    }
}
