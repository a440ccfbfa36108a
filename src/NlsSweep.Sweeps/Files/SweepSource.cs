using System.Text;

namespace NlsSweep.Sweeps.Files;

/// <summary>The text of a sweep file. It is all that a silo needs to work out any point.</summary>
/// <param name="Path">The file as the user named it, for messages and for the sweep's default name.</param>
/// <param name="Text">Its contents.</param>
internal sealed record SweepSource(string Path, string Text)
{
    private const int MaxMegabytes = 4;

    /// <summary>
    /// Reads UTF-8, or what a byte-order mark announces. Other bytes become U+FFFD, which is harmless in a comment and is
    /// reported anywhere else.
    /// </summary>
    /// <exception cref="IOException">The file cannot be read. The message says why.</exception>
    public static SweepSource Load(string path)
    {
        try
        {
            // A pipe has no length, so the limit is put on what is read.
            using var reader = new StreamReader(path, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
            var text = new char[(MaxMegabytes << 20) + 1];
            int length = reader.ReadBlock(text);
            return length < text.Length
                ? new SweepSource(path, new string(text, 0, length))
                : throw new IOException($"{path}: a sweep file holds at most {MaxMegabytes} MB. Write long lists as ranges.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new IOException($"{path}: there is no such file. Check the path.", error);
        }
        catch (UnauthorizedAccessException error)
        {
            string cause = Directory.Exists(path) ? "this is a folder. Name a sweep file in it." : "you may not read this file.";
            throw new IOException($"{path}: {cause}", error);
        }
    }
}
