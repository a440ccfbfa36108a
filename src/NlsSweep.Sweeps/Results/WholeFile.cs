namespace NlsSweep.Sweeps.Results;

/// <summary>Writes a file so that it appears whole or not at all.</summary>
internal static class WholeFile
{
    public static async Task WriteAsync(string path, Func<Stream, Task> write)
    {
        string draft = path + ".tmp";
        try
        {
            await using (var file = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite))
            {
                await write(file);
            }

            // Otherwise a power cut could keep the new name and lose the contents. Some writers close the stream themselves.
            await using (var written = new FileStream(draft, FileMode.Open, FileAccess.Write))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
