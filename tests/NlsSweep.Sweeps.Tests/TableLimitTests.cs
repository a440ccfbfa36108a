using System.Buffers.Binary;
using static NlsSweep.Sweeps.Tests.SavedTables;

namespace NlsSweep.Sweeps.Tests;

public sealed class TableLimitTests
{
    private static readonly string Megabyte = string.Concat(Enumerable.Repeat("<row><c><v>1.0000</v></c></row> ", 1 << 15));

    private static readonly Dictionary<string, (Func<byte[]> Write, string Message)> Files = new()
    {
        ["a sheet of two gigabytes"] = (() => Xlsx([Enumerable.Repeat(Megabyte, 2048)]), "and a workbook may hold 64 MB"),
        ["a sheet longer than it is listed"] = (() => Understated(Xlsx([Enumerable.Repeat(Megabyte, 300)])), "is a damaged workbook"),
        ["one long word in many cells"] = (
            () => Xlsx([Enumerable.Repeat(Rows("<c t='s'><v>0</v></c>"), 100_000)], $"<si><t>{new string('a', 30_000)}</t></si>"),
            "more than 24 MB as text"),
        ["cells far apart"] = (() => Xlsx([Enumerable.Repeat(Rows("<c r='XFD1'><v>1</v></c>"), 100_000)]), "more than 24 MB as text"),
        ["an array that claims terabytes"] = (() => Npy("'<f8'", "(1000000000000, 3)", new byte[120]), "is cut short"),
        ["an array that overflows a count"] = (() => Npy("'<f8'", "(4294967296, 4294967296)", []), "is cut short"),
        ["a header that claims gigabytes"] = (() => [0x93, .. "NUMPY"u8, 2, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0], "has a damaged header"),
        ["an array that is long as text"] = (
            () => Npy("'<f8'", "(700000, 2)", Enumerable.Repeat((byte)0x11, 700_000 * 16)), "more than 24 MB as text"),
        ["a long text"] = (() => new byte[(24 << 20) + 1], "at most 24 MB"),
    };

    [Fact]
    public void AFilePastTheLimitsIsRefused() =>
        Assert.All(Files, file => Assert.Contains(file.Value.Message, Refusal(Samples, file.Value.Write())));

    [Fact]
    public async Task TheRefusalsFitInAHeapOf256Megabytes()
    {
        string test = $"{typeof(TableLimitTests).FullName}.{nameof(AFilePastTheLimitsIsRefused)}";

        string? output = await Tool.TryAsync(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(TableLimitTests).Assembly.Location, "-noColor", "-method", test],
            ("DOTNET_GCHeapHardLimit", $"{256 << 20:X}"));

        Assert.Contains("Total: 1, Errors: 0, Failed: 0, Skipped: 0", output);
    }

    /// <summary>The archive, with its last entry listed as a kilobyte in the central directory.</summary>
    private static byte[] Understated(byte[] zip)
    {
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 1000);
        return zip;
    }
}
