using System.Diagnostics;

namespace NlsSweep.Fixtures;

/// <summary>A file system in memory that anyone may write to, and that can be filled to its last block.</summary>
internal sealed class SmallDisk : IDisposable
{
    public SmallDisk(int megabytes)
    {
        // The right to mount cannot be installed, so even CI skips without it.
        Directory.CreateDirectory(Root);
        if (!OperatingSystem.IsLinux() || !Environment.IsPrivilegedProcess
            || !Run("mount", "-t", "tmpfs", "-o", $"size={megabytes}m", "tmpfs"))
        {
            Directory.Delete(Root);
            Assert.Skip("This test needs the right to mount a tmpfs.");
        }
    }

    public string Root { get; } = Path.Combine(Path.GetTempPath(), $"nlssweep-disk-{Guid.NewGuid():N}");

    private string Ballast => Path.Combine(Root, "ballast");

    public void Fill()
    {
        using var ballast = new FileStream(Ballast, FileMode.Append, FileAccess.Write, FileShare.None, bufferSize: 0);
        var block = new byte[1 << 20];
        try
        {
            while (true)
            {
                ballast.Write(block);
            }
        }
        catch (IOException)
        {
            // The last write has taken what room there was.
        }
    }

    public void MakeRoom() => File.Delete(Ballast);

    public void Dispose()
    {
        // A crashed server's last processes may not have closed their files yet.
        Assert.True(Run("umount", "--lazy"), $"{Root} cannot be unmounted.");
        Directory.Delete(Root);
    }

    private bool Run(string program, params string[] options)
    {
        using Process process = Process.Start(program, [.. options, Root]);
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}
