namespace NlsSweep.Sweeps.Syntax;

/// <summary>Reads a table from the disk as text. Its first bytes tell its format, whatever its name.</summary>
/// <remarks>
/// An array or a workbook is turned into text here, once. So stores, silos and exports hold tables of one kind, and saving a workbook
/// again with the same cells does not change the sweep.
/// </remarks>
internal static class TableFile
{
    /// <param name="path">The file.</param>
    /// <param name="warn">Takes a warning, which goes on from the file's name.</param>
    /// <exception cref="IOException">The file cannot be read, or is too large.</exception>
    /// <exception cref="TableFileException">It is damaged, is past a limit, or has another format.</exception>
    public static string Read(string path, Action<string> warn)
    {
        byte[] bytes = TextFile.ReadBytes(path, TableText.MaxMegabytes, TableText.HowToShrink);
        return bytes.AsSpan().StartsWith(NpyHeader.Signature) ? NpyArray.ToText(bytes)
            : bytes.AsSpan().StartsWith("PK\u0003\u0004"u8) ? Workbook.ToText(bytes, warn)
            : OtherFormat(bytes) is { } format ? throw Unreadable(format)
            : TextFile.Decode(bytes);
    }

    public static TableFileException Unreadable(string format) =>
        new($"is {format}, which cannot be read. Save the table as plain text, .npy or .xlsx.");

    private static string? OtherFormat(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an .xls workbook or one with a password",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "an HDF5 file",
        [0x1F, 0x8B, ..] => "packed by gzip",
        [0x80, >= 2 and <= 5, ..] => "a pickle",
        _ when bytes.StartsWith("PAR1"u8) && bytes.EndsWith("PAR1"u8) => "a Parquet file",
        _ when bytes.StartsWith("MATLAB "u8) && bytes.Contains((byte)0) => "a .mat file",
        _ => null,
    };
}
