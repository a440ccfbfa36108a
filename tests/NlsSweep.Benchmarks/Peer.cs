using System.Diagnostics;
using System.Globalization;

namespace NlsSweep.Benchmarks;

/// <summary>A C program from the 'peers' folder, built for this processor. It needs gcc and FFTW's headers.</summary>
internal sealed class Peer
{
    private readonly string _program;

    public Peer(string name)
    {
        _program = Path.Combine(AppContext.BaseDirectory, "peers", name);
        Call("gcc", ["-O3", "-march=native", "-ffast-math", _program + ".c", "-o", _program, "-lfftw3", "-lm"], "");
    }

    public double[] Run(string[] arguments, string input = "") => Numbers(_program, arguments, input);

    /// <summary>The numbers that a program prints.</summary>
    public static double[] Numbers(string program, string[] arguments, string input = "") =>
    [
        .. Call(program, arguments, input)
            .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
    ];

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
