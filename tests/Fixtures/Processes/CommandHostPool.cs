using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using NlsSweep.CommandHost;

namespace NlsSweep.Fixtures;

/// <summary>Runs <c>nlssweep</c> commands to their end, in a few processes that are used again and again.</summary>
/// <remarks>
/// A new process spends two to three seconds compiling Orleans and the solver, which is far more than most tests' sweeps take.
/// A test of signals, of the environment, or of what a process does while it runs uses a <see cref="RunningProgram"/> instead.
/// </remarks>
internal static class CommandHostPool
{
    // Each host compiles the program once. Two let a short command pass a long one.
    private static readonly SemaphoreSlim Free = new(Math.Max(2, Environment.ProcessorCount / 2));
    private static readonly ConcurrentStack<Process> Idle = [];

    public static async Task<RunningProgram.Ending> RunAsync(string folder, string[] arguments, string? database = null)
    {
        await Free.WaitAsync();
        Process? host = null;
        try
        {
            host = Idle.TryPop(out Process? idle) ? idle : Start();
            await host.StandardInput.WriteLineAsync(JsonSerializer.Serialize(new CommandRequest(folder, arguments, database)));
            string? line = await host.StandardOutput.ReadLineAsync().WaitAsync(Wait.Deadline);
            if (line is null)
            {
                Assert.Fail($"'nlssweep {string.Join(' ', arguments)}' crashed. {await host.StandardError.ReadToEndAsync()}");
            }

            CommandReply reply = JsonSerializer.Deserialize<CommandReply>(line)!;
            Idle.Push(host);
            host = null;
            return new RunningProgram.Ending(reply.Code, reply.Output, reply.Errors);
        }
        finally
        {
            // A host that did not answer may still be running the command.
            host?.Kill();
            host?.Dispose();
            Free.Release();
        }
    }

    private static Process Start()
    {
        ProcessStartInfo start = RunningProgram.StartInfo(typeof(CommandRequest).Assembly, AppContext.BaseDirectory, []);
        start.RedirectStandardInput = true;
        return Process.Start(start)!;
    }
}
