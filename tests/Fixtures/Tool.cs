using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace NlsSweep.Fixtures;

/// <summary>Other people's programs, which a test skips without, except under CI.</summary>
internal static class Tool
{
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

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}
