using System.Text;
using System.Text.Unicode;

namespace NlsSweep.Sweeps.Syntax;

/// <summary>Reads text in whatever encoding an editor or a spreadsheet saved it.</summary>
internal static class TextFile
{
    /// <exception cref="IOException">The file cannot be read, or is too large. The message says why.</exception>
    public static byte[] ReadBytes(string path, int maxMegabytes, string howToShrink)
    {
        try
        {
            // A pipe has no length, so the limit is put on what is read.
            using FileStream file = File.OpenRead(path);
            byte[] bytes = new BinaryReader(file)
                .ReadBytes((int)Math.Min(maxMegabytes << 20, file.CanSeek && file.Length > 0 ? file.Length : int.MaxValue) + 1);
            return bytes.Length <= maxMegabytes << 20
                ? bytes
                : throw new IOException($"{path}: such a file holds at most {maxMegabytes} MB. {howToShrink}");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new IOException($"{path}: there is no such file. Check the path.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            string cause = Directory.Exists(path) ? "this is a folder. Name a file in it." : "you may not read this file.";
            throw new IOException($"{path}: {cause}", error);
        }
    }

    public static string Decode(byte[] bytes) =>
        new StreamReader(new MemoryStream(bytes), Guess(bytes), detectEncodingFromByteOrderMarks: true).ReadToEnd();

    /// <summary>The text with plain line ends, spaces and quotes. What is pasted from a page brings others that look the same.</summary>
    public static string Plain(string text) => text.ReplaceLineEndings("\n")
        .Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u2009', ' ').Replace("\u200B", "").Replace("\uFEFF", "");

    private static Encoding Guess(byte[] bytes) => bytes switch
    {
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };
}
