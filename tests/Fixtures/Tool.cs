using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace NlsSweep.Fixtures;

/// <summary>Other people's programs, which a test skips without, except under CI.</summary>
internal static class Tool
{
    // These lie below the range from which the system gives ports to connections, so one stays free while its server is down.
    private const int FirstPort = 12_000;
    private const int PortCount = 18_000;

    // Test projects run side by side, so each starts somewhere else.
    private static int LastPort = Random.Shared.Next(PortCount);

    public static void Need(bool isAvailable, string what)
    {
        Assert.True(isAvailable || Environment.GetEnvironmentVariable("NLSSWEEP_SKIP_NOTHING") is null, $"This test needs {what}.");
        Assert.SkipUnless(isAvailable, $"This test needs {what}.");
    }

    /// <summary>The path of a program on the PATH, or in one of some other folders.</summary>
    public static string Find(string name, params IEnumerable<string> folders)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(folders)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Need(path is not null && OperatingSystem.IsLinux(), $"the program '{name}', on Linux");
        return path!;
    }

    /// <summary>Runs a program, and gives its output if it succeeds.</summary>
    public static async Task<string?> TryAsync(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using Process process = Process.Start(start)!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? output : null;
    }

    /// <summary>A port that nothing listens on, and that this process has not given out before.</summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = FirstPort + (Interlocked.Increment(ref LastPort) % PortCount);
            try
            {
                using var probe = new TcpListener(IPAddress.Loopback, port);
                probe.Start();
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // The next one may be free.
            }
        }
    }
}
