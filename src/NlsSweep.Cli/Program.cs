using System.CommandLine;
using System.CommandLine.Invocation;
using NlsSweep.Cli;
using NlsSweep.Cli.Commands;
using NlsSweep.Cli.Terminal;
using NlsSweep.Cluster.Coordination;

var root = new RootCommand("Sweeps nonlinear Schrödinger solitons to their steady states.")
{
    new RunCommand(),
    new CheckCommand(),
    new PaperCommand(),
    new SiloCommand(),
    new SubmitCommand(),
    new StatusCommand(),
    new SteerCommand(Steering.Pause, "Checkpoint a sweep's simulations, and start no more."),
    new SteerCommand(Steering.Resume, "Go on with a paused or cancelled sweep."),
    new SteerCommand(Steering.Cancel, "Stop a sweep. Its results and checkpoints are kept."),
    new SteerCommand(Steering.Retry, "Compute a sweep's failed and unresolved points again."),
    new ExportCommand(),
    new DashboardCommand(),
    new CertificatesCommand(),
};

// Without response files, a sweep file's name may start with '@'.
ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is ParseErrorAction)
{
    Console.Error.WriteLines(parsed.Errors.Select(error => error.Message));
    Console.Error.WriteLine(parsed.CommandResult.Command == root
        ? "Try 'nlssweep run FILE', or 'nlssweep --help'."
        : $"Try 'nlssweep {parsed.CommandResult.Command.Name} --help'.");
    return (int)ExitCode.BadInput;
}

// The commands deal with Ctrl-C themselves, and must not be cut off while they save.
return await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
