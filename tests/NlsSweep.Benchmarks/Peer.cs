using System.Diagnostics;
using System.Globalization;

namespace NlsSweep.Benchmarks;

/// <summary>A C program from the 'peers' folder, built for this processor. It needs gcc and FFTW's headers.</summary>
/// <remarks>A folder in LIBRARY_PATH that holds libfftw3.a and fftw3.h takes the place of the system's FFTW.</remarks>
internal sealed class Peer
{
    private readonly string _program;

    public Peer(string name)
    {
        _program = Build(name);
        Console.WriteLine($"The peer is linked with {Call(Build("fftw_version"), [], "").Trim()}");
    }

    public double[] Run(string[] arguments, string input = "") => Numbers(_program, arguments, input);

    /// <summary>The numbers that a program prints.</summary>
    public static double[] Numbers(string program, string[] arguments, string input = "") =>
    [
        .. Call(program, arguments, input)
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
    ];

    private static string Build(string name)
    {
        // gcc looks in the system's folder for its architecture before it looks in LIBRARY_PATH, so these folders are also named outright.
        string[] folders = Environment.GetEnvironmentVariable("LIBRARY_PATH")?.Split(':', StringSplitOptions.RemoveEmptyEntries) ?? [];
        string program = Path.Combine(AppContext.BaseDirectory, "peers", name);
        string[] paths = [.. folders.SelectMany(folder => (string[])["-I", folder, "-L", folder])];
        Call("gcc", ["-O3", "-march=native", "-ffast-math", .. paths, program + ".c", "-o", program, "-lfftw3", "-lm"], "");
        return program;
    }

    private static string Call(string program, string[] arguments, string input)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Result : throw new InvalidOperationException($"{program} ended with {process.ExitCode}.");
    }
}
