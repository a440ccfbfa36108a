using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>What the start of an .npy file says of its array, in the format of <c>numpy.lib.format</c>, versions 1 to 3.</summary>
/// <param name="Fields">The parts of one element. A plain array has one, without a name.</param>
/// <param name="Shape">The length along each axis, as claimed.</param>
/// <param name="IsFortranOrder">Whether the first axis varies fastest.</param>
/// <param name="Length">The bytes before the data.</param>
internal sealed partial record NpyHeader(IReadOnlyList<NpyField> Fields, IReadOnlyList<double> Shape, bool IsFortranOrder, int Length)
{
    // NumPy itself reads no more than 10,000 without being told to.
    private const int MaxLength = 1 << 16;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <exception cref="TableFileException">The header is damaged, or describes something other than numbers and words.</exception>
    public static NpyHeader Read(ReadOnlySpan<byte> file)
    {
        (int start, long length) = file[Signature.Length..] switch
        {
            [1, _, _, _, ..] => (10, BinaryPrimitives.ReadUInt16LittleEndian(file[8..])),
            [2 or 3, _, _, _, _, _, ..] => (12, BinaryPrimitives.ReadUInt32LittleEndian(file[8..])),
            _ => throw Damaged(),
        };
        if (length > Math.Min(MaxLength, file.Length - start))
        {
            throw Damaged();
        }

        string text = (file[Signature.Length] == 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(file.Slice(start, (int)length));
        (Match shape, Match order) = (ShapeEntry().Match(text), OrderEntry().Match(text));
        return shape.Success && order.Success
            ? new NpyHeader(
                FieldsIn(text),
                [.. shape.Groups["length"].Captures.Select(one => double.Parse(one.Value, CultureInfo.InvariantCulture))],
                order.Groups[1].Value == "True",
                start + (int)length)
            : throw Damaged();
    }

    private static NpyField[] FieldsIn(string text)
    {
        Match entry = TypeEntry().Match(text);
        CaptureCollection names = entry.Groups["name"].Captures;
        return entry.Success
            ? [.. entry.Groups["type"].Captures.Select((type, j) => NpyField.Of(names.Count > 0 ? names[j].Value : "", type.Value))]
            : throw (text.Contains("'descr': [")
                ? new TableFileException("has fields that are arrays or have fields themselves. Give each field one number.")
                : Damaged());
    }

    private static TableFileException Damaged() => new("has a damaged header. Save it again with numpy.save.");

    [GeneratedRegex(@"'descr': *(?:'(?<type>[^']*)'|\[(?: *\('(?<name>[^']*)', *'(?<type>[^']*)'\),?)+ *\])")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(@"'shape': *\((?> *(?<length>[0-9]+)L?,?)* *\)")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex("'fortran_order': *(True|False)")]
    private static partial Regex OrderEntry();
}
