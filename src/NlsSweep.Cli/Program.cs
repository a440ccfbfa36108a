using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using NlsSweep.Cli.Commands;
using NlsSweep.Cli.Running;
using NlsSweep.Cli.Terminal;

AddressSpace.Economize();
LosableWriter.GuardConsole();
var root = new AllCommands();
ParseResult parsed = root.Read(args);
Command command = parsed.CommandResult.Command;
if (parsed.Action is ParseErrorAction)
{
    Console.Error.WriteLines(parsed.Errors.Select(error => error.Message));
    Console.Error.WriteLine(command == root ? "Try 'nlssweep run FILE', or 'nlssweep --help'." : $"Try 'nlssweep {command.Name} --help'.");
    return (int)ExitCode.BadInput;
}

// The commands deal with Ctrl-C themselves, and must not be cut off while they save.
int code = await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null });
Console.Out.WriteLines(parsed.Action is HelpAction ? ["Example:", $"  {root.ExampleOf(command)}"] : []);
return code;
