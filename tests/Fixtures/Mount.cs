using System.Diagnostics;

namespace NlsSweep.Fixtures;

/// <summary>A folder as it is seen through another mount, for as long as one test.</summary>
internal sealed class Mount : IDisposable
{
    private readonly TemporaryFolder _point;

    private Mount(string program, string[] options, string folder)
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "This test needs root, to mount a folder.");
        _point = new TemporaryFolder();
        Run(program, [.. options, folder, Root]);
    }

    public string Root => _point.Root;

    public string this[string name] => _point[name];

    public static Mount ReadOnly(string folder) => new(Tool.Find("mount"), ["--bind", "--read-only"], folder);

    /// <summary>
    /// Two of these are like two machines with one network file system. They share its files and locks, but each has a cache of its
    /// own, and so they do not share mapped memory.
    /// </summary>
    public static Mount Remote(string folder)
    {
        Assert.SkipUnless(File.Exists("/dev/fuse"), "This test needs FUSE.");
        return new(Tool.Find("bindfs"), ["--multithreaded", "--enable-lock-forwarding", "-o", "attr_timeout=0,entry_timeout=0"], folder);
    }

    public void Dispose()
    {
        Run("umount", ["--lazy", Root]);
        _point.Dispose();
    }

    private static void Run(string program, string[] arguments)
    {
        using Process process = Process.Start(program, arguments);
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{program} {string.Join(' ', arguments)} failed.");
    }
}
