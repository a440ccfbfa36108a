using System.CommandLine;
using System.CommandLine.Invocation;
using NlsSweep.Cli;
using NlsSweep.Cli.Commands;
using NlsSweep.Cli.Terminal;

var root = new RootCommand("Sweeps nonlinear Schrödinger solitons to their steady states.")
{
    new RunCommand(),
    new CheckCommand(),
    new PaperCommand(),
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
