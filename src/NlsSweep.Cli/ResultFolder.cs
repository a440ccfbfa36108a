namespace NlsSweep.Cli;

/// <summary>A run's folder, which it holds alone. The lock is the operating system's, so it dies with the process.</summary>
internal sealed class ResultFolder : IDisposable
{
    private readonly string _path;
    private readonly FileStream _lock;

    private ResultFolder(string path, FileStream held)
    {
        _path = path;
        _lock = held;
    }

    public string Store => Path.Combine(_path, "sweep.db");

    /// <summary>Exists only when it has every point of the sweep that was last run here.</summary>
    public string Table => Path.Combine(_path, "results.csv");

    /// <summary>The rows that an interrupted run had.</summary>
    public string PartialTable => Path.Combine(_path, "results.partial.csv");

    // A Windows sharing violation, or flock's EWOULDBLOCK.
    private static int HeldByAnother => OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsMacOS() ? 35 : 11;

    /// <exception cref="IOException">The folder cannot be written, or another run holds it.</exception>
    public static ResultFolder Take(string path)
    {
        try
        {
            // The lock file is never deleted, or two runs could each lock a different file of that name.
            Directory.CreateDirectory(path);
            return new ResultFolder(path, File.Open(Path.Combine(path, ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None));
        }
        catch (IOException error) when (error.HResult == HeldByAnother)
        {
            throw new IOException($"{path} is in use by another run. Wait for it to end, or choose another folder with --out.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"'{path}' cannot hold the results ({error.Message.TrimEnd('.')}). Choose a folder with --out.", error);
        }
    }

    /// <summary>
    /// Removes the last run's tables, which would pass for this run's if it were killed. Their results stay in the store.
    /// </summary>
    public void RemoveTables()
    {
        File.Delete(Table);
        File.Delete(PartialTable);
    }

    public void Dispose() => _lock.Dispose();
}
