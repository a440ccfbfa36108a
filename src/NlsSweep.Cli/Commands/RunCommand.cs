using System.CommandLine;
using Microsoft.Extensions.Hosting;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Hosting;
using NlsSweep.Cluster.Solving;
using NlsSweep.Physics.Simulations;
using NlsSweep.Sweeps.Plans;

namespace NlsSweep.Cli.Commands;

/// <summary><c>nlssweep run</c>: computes what is missing from a sweep on this machine, and writes its table.</summary>
internal sealed class RunCommand : Command
{
    private readonly SweepFileArgument _file = new();
    private readonly JobsOption _jobs = new();
    private readonly CheckpointOption _checkpoints = new();
    private readonly RecomputeOption _recompute = new();
    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for results.csv, report.html and sweep.db. The default is results/<name>.",
        HelpName = "DIR",
    };

    private readonly Option<ushort> _dashboard = new("--dashboard")
    {
        Description = $"Serve a dashboard on loopback while it runs, guarded by ${WebOptions.TokenVariable} if that is set. "
            + "The default port is 8080, or any if that is taken.",
        HelpName = "PORT",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public RunCommand()
        : base("run", "Run a sweep on this machine. Run again, it computes only what is missing.")
    {
        Add(_file);
        Add(_out);
        Add(_jobs);
        Add(_dashboard);
        Add(_checkpoints);
        Add(_recompute);
        SetAction(async (arguments, _) => (int)await ExecuteAsync(arguments));
    }

    private async Task<ExitCode> ExecuteAsync(ParseResult arguments)
    {
        Task<HostApplicationBuilder> services = Task.Run(EmbeddedSiloServices.Register);
        using var interruption = new Interruption();
        var options = new SolverOptions(arguments.GetValue(_jobs)) { CheckpointInterval = arguments.GetValue(_checkpoints) };
        int? port = arguments.GetResult(_dashboard) is { } given ? (given.Tokens.Count > 0 ? arguments.GetValue(_dashboard) : 0) : null;
        string? token;
        try
        {
            token = port is null ? null : WebOptions.TokenInEnvironment();
        }
        catch (FormatException error)
        {
            Console.Error.WriteLines(error.Message);
            return ExitCode.BadInput;
        }

        if (_file.Read(arguments, MemoryNeed.Available) is not { } plan)
        {
            return ExitCode.BadInput;
        }

        Console.Error.WriteLines(PlanWarnings.BeforeARun(plan));
        var run = new LocalRun(plan, options)
        {
            DashboardPort = port,
            Token = token,
            Recomputes = arguments.GetValue(_recompute),
            SiloServices = services,
        };
        return await run.RunAsync(arguments.GetValue(_out) ?? Path.Combine("results", plan.Name), interruption.Token);
    }
}
