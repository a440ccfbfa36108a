using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Fixtures;

/// <summary>A real <c>nlssweep</c> process, which does not outlive its test.</summary>
internal sealed class RunningProgram : IDisposable
{
    private readonly ConcurrentQueue<string> _errors = [];
    private readonly Process _process;
    private readonly Task<string> _output;

    static RunningProgram()
    {
        // A shell starts its background jobs with SIGINT ignored, and the children of such a test run would inherit that.
        if (!OperatingSystem.IsWindows())
        {
            SetHandler((int)Signal.Interrupt, handler: 0);
        }
    }

    public RunningProgram(string folder, string[] arguments, params (string Name, string Value)[] environment)
        : this(StartInfo(typeof(ExitCode).Assembly, folder, arguments), environment)
    {
    }

    private RunningProgram(ProcessStartInfo start, (string Name, string Value)[] environment)
    {
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _errors.Enqueue(line.Data is null ? "" : line.Data + "\n");
        _process.BeginErrorReadLine();
        _output = _process.StandardOutput.ReadToEndAsync();
    }

    /// <summary>What it has written to standard error so far.</summary>
    public string Errors => string.Concat(_errors);

    public bool HasExited => _process.HasExited;

    public int Id => _process.Id;

    private bool IsWrapped { get; init; }

    public static ProcessStartInfo StartInfo(Assembly program, string folder, string[] arguments) =>
        new(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [program.Location, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A locale with a decimal comma must change nothing.
            Environment = { ["LC_ALL"] = "de_DE.UTF-8", ["NLSSWEEP_DATABASE"] = null, ["NLSSWEEP_TLS"] = null, ["NLSSWEEP_TOKEN"] = null },
        };

    /// <summary>Starts the program that NLSSWEEP_PROGRAM names, such as the installed tool, or else this build's.</summary>
    public static RunningProgram ToBeTimed(string folder, string[] arguments)
    {
        ProcessStartInfo start = StartInfo(typeof(ExitCode).Assembly, folder, arguments);
        if (Environment.GetEnvironmentVariable("NLSSWEEP_PROGRAM") is { Length: > 0 } program)
        {
            start.FileName = program;
            start.ArgumentList.RemoveAt(0);
        }

        return new RunningProgram(start, []);
    }

    /// <summary>Has another program start it. That one gets its command line as further arguments.</summary>
    public static RunningProgram Under(string[] wrapper, string folder, string[] arguments, params (string, string)[] environment)
    {
        ProcessStartInfo start = StartInfo(typeof(ExitCode).Assembly, folder, arguments);
        start.ArgumentList.Insert(0, start.FileName);
        Array.ForEach([.. wrapper.Skip(1).Reverse()], word => start.ArgumentList.Insert(0, word));
        start.FileName = Tool.Find(wrapper[0]);
        return new RunningProgram(start, environment) { IsWrapped = true };
    }

    /// <summary>Waits until the condition holds or the process has ended.</summary>
    public Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Wait.UntilAsync(() => _process.HasExited || condition(), what);

    /// <summary>Waits for its dashboard, and gives the address.</summary>
    public async Task<Uri> DashboardAsync()
    {
        await UntilAsync(() => Errors.Contains("The dashboard is at"));
        Assert.Contains("The dashboard is at", Errors);
        return new Uri($"http://{Errors.Split("is at http://")[1].Split('/')[0]}/");
    }

    /// <summary>The value of an unlabelled metric at its dashboard, or NaN while there is none of that name.</summary>
    public async Task<double> MetricAsync(string name)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string metrics = await http.GetStringAsync(new Uri(await DashboardAsync(), "metrics"));
        Match line = Regex.Match(metrics, $@"^{name}(?:{{.*}})? (\S+)", RegexOptions.Multiline);
        return line.Success ? Workspace.Number(line.Groups[1].Value) : double.NaN;
    }

    /// <summary>Waits for its solver to report more steps. It does so after a second's work, which is worth a checkpoint.</summary>
    public Task UntilStepsExceedAsync(double steps) => Wait.UntilAsync(async () => await MetricAsync("nlssweep_steps_total") > steps);

    public Task<Ending> EndAsync(Signal signal)
    {
        Send(signal);
        return EndAsync();
    }

    public void Send(Signal signal)
    {
        if (signal == Signal.Kill)
        {
            _process.Kill();
        }
        else if (!_process.HasExited)
        {
            Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows cannot send a signal to one process.");
            _ = Kill(_process.Id, (int)signal);
        }
    }

    public async Task<Ending> EndAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Deadline);
        return new Ending(_process.ExitCode, await _output, Errors);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: IsWrapped);
        _process.WaitForExit();
        _process.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);

    internal sealed record Ending(int Code, string Output, string Errors)
    {
        public Ending With(ExitCode expected)
        {
            Assert.True(Code == (int)expected, $"Expected exit code {(int)expected}, but: {this}");
            return this;
        }
    }
}
