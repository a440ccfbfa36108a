using System.Collections.Concurrent;
using NlsSweep.Cli.Terminal;

namespace NlsSweep.Fixtures;

/// <summary>A database, real silo processes, and a user's folder from which to steer them.</summary>
internal sealed class TestCluster(string sweep, bool startDatabase = true, SmallDisk? disk = null) : IDisposable
{
    /// <summary>The box is periodic, since an absorbing layer would empty it within seconds, and the run would skip to its end.</summary>
    public const string Endless =
        "{initial: {r0: 0.1*exp(-y^2)}, solver: {until: 1e8, half_width: 16, points: 128, dt: 0.05, boundary: periodic}}";

    private readonly List<RunningProgram> _started = [];
    private readonly ConcurrentQueue<string> _commandErrors = [];

    public PostgresServer Database { get; } = new(startDatabase, disk);

    public Workspace Workspace { get; } = new(sweep);

    /// <summary>More environment for the processes that it starts.</summary>
    public (string Name, string Value)[] Variables { get; init; } = [];

    /// <summary>All that its processes have written to standard error.</summary>
    public string Logs => string.Concat(_started.Select(program => program.Errors).Concat(_commandErrors));

    public double Results => Database.Ask("SELECT count(*) FROM results");

    /// <summary>The processor time in all the checkpoints.</summary>
    public double Checkpointed => Database.Ask("SELECT sum(seconds) FROM checkpoints");

    public static async Task<RunningProgram> JoinedAsync(RunningProgram silo)
    {
        await silo.UntilAsync(() => silo.Errors.Contains("Joined"));
        Assert.False(silo.HasExited, silo.Errors);
        return silo;
    }

    public RunningProgram Start(params string[] arguments)
    {
        _started.Add(new RunningProgram(Workspace.Root, arguments, [("NLSSWEEP_DATABASE", Database.Url), .. Variables]));
        return _started[^1];
    }

    /// <summary>At the usual ports, another test's silo could take a killed one's place, and get this cluster's calls.</summary>
    public RunningProgram StartSilo(params string[] options)
    {
        return Start(
            ["silo", .. options, .. Default("--jobs", 1), .. Port("--silo-port"), .. Port("--gateway-port"), .. Port("--http-port")]);

        string[] Port(string option) => Default(option, Tool.FreePort());

        string[] Default(string option, int value) => options.Contains(option) ? [] : [option, $"{value}"];
    }

    public Task<RunningProgram> JoinAsync(params string[] options) => JoinedAsync(StartSilo(options));

    /// <summary>Runs a command that must succeed, and gives its output.</summary>
    public async Task<string> CallAsync(params string[] arguments) => (await TryAsync(arguments)).With(ExitCode.Success).Output;

    /// <summary>Runs a command to its end. A reused process lacks the <see cref="Variables"/>, so with any it gets its own.</summary>
    public async Task<RunningProgram.Ending> TryAsync(params string[] arguments)
    {
        if (Variables is not [])
        {
            return await Start(arguments).EndAsync();
        }

        RunningProgram.Ending ending = await CommandHostPool.RunAsync(Workspace.Root, arguments, Database.Url);
        _commandErrors.Enqueue(ending.Errors);
        return ending;
    }

    public void Dispose()
    {
        _started.ForEach(program => program.Dispose());
        Database.Dispose();
        Workspace.Dispose();
    }
}
